package dev.magritte.common;

import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The rules of {@link MemberPolicy#defaults}. Types go by name, so no module need be present. */
final class DefaultAccess {
  static final Set<String> OBJECT_INTERNALS = words("getClass wait notify notifyAll");

  /** These and all their subtypes are hidden. */
  private static final Set<String> HIDDEN_TYPES =
      words(
          """
          java.lang.Class java.lang.ClassLoader java.lang.Module java.lang.ModuleLayer
          java.lang.Package java.lang.StackWalker java.lang.StackWalker$StackFrame
          java.lang.Runtime java.lang.System java.lang.SecurityManager
          java.lang.Process java.lang.ProcessBuilder java.lang.ProcessHandle
          java.lang.Thread java.lang.ThreadGroup java.lang.Thread$Builder java.util.Timer
          java.util.concurrent.ExecutorService java.util.concurrent.ThreadFactory
          java.lang.reflect.AnnotatedElement java.lang.reflect.Type java.lang.reflect.Member
          java.lang.invoke.MethodHandle java.lang.invoke.VarHandle java.lang.invoke.CallSite
          java.util.ServiceLoader java.util.ServiceLoader$Provider java.util.spi.ToolProvider
          java.util.ResourceBundle$Control java.util.logging.LogManager java.io.ObjectInputStream
          java.nio.file.FileSystem java.nio.file.FileStore java.nio.file.DirectoryStream
          java.nio.file.spi.FileSystemProvider java.nio.file.WatchService
          java.net.URLConnection java.net.URLStreamHandler java.security.Provider
          javax.script.ScriptEngine javax.script.ScriptEngineFactory javax.script.Invocable
          javax.script.ScriptEngineManager javax.script.CompiledScript javax.script.Compilable
          javax.script.ScriptContext javax.naming.Context javax.management.MBeanServerConnection
          java.beans.Statement java.beans.EventHandler java.beans.FeatureDescriptor
          java.beans.Encoder java.beans.XMLDecoder java.awt.Toolkit java.awt.Desktop java.awt.Robot
          javax.swing.UIDefaults javax.swing.UIDefaults$LazyValue javax.swing.text.EditorKit
          javax.swing.filechooser.FileSystemView
          """);

  /** What these packages and those below them declare is hidden. */
  private static final List<String> HIDDEN_PACKAGES =
      List.copyOf(
          words(
              """
              java.lang.reflect. java.lang.invoke. java.lang.constant. java.lang.module.
              java.lang.management. java.lang.instrument. java.lang.foreign. java.rmi.
              java.nio.file.spi. java.nio.channels.spi. java.util.prefs. javax.management.
              javax.naming. javax.tools. javax.xml.parsers. javax.xml.transform. javax.xml.xpath.
              javax.xml.validation. javax.sql.rowset. sun.misc. sun.reflect. jdk.jshell.
              jdk.dynalink. jdk.jfr. com.sun.management. com.sun.tools. com.sun.jdi.
              """));

  private static final Set<String> OWN_PACKAGES =
      words(
          """
          analysis common compiler diagnostics format host inspect interpreter jit library macro
          repr runtime syntax system text value
          """);

  private static final Set<String> NUMBER_MEMBERS =
      words(
          """
          abs add bitLength byteValue compareTo doubleValue equals floatValue hashCode intValue
          intValueExact isInfinite isNaN longValue longValueExact max min multiply negate precision
          scale shortValue signum stripTrailingZeros subtract toPlainString toString
          """);

  /**
   * Types with only these members. The others reach files, take time or space that an argument can
   * make as large as it likes, or run regular expressions that backtrack.
   */
  private static final Map<String, Set<String>> ONLY =
      Map.of(
          "java.lang.String",
          words(
              """
              charAt codePointAt codePointCount compareTo compareToIgnoreCase concat contains
              contentEquals endsWith equals equalsIgnoreCase getBytes hashCode indexOf isBlank
              isEmpty lastIndexOf length lines startsWith strip stripLeading stripTrailing
              substring toCharArray toLowerCase toString toUpperCase trim
              """),
          "java.math.BigInteger",
          NUMBER_MEMBERS,
          "java.math.BigDecimal",
          NUMBER_MEMBERS,
          "java.nio.file.Path",
          words(
              """
              compareTo endsWith equals getFileName getName getNameCount getParent hashCode
              isAbsolute startsWith toString
              """),
          "java.io.File",
          words("compareTo equals getName getParent getPath hashCode isAbsolute toString"),
          "java.net.URL",
          words("getFile getHost getPath getPort getProtocol getQuery getRef toString"));

  /** Members that are denied on a type and its subtypes. */
  private static final Map<String, Set<String>> EXCEPT =
      Map.of(
          "java.lang.StringBuilder", words("ensureCapacity repeat setLength"),
          "java.lang.StringBuffer", words("ensureCapacity repeat setLength"),
          "java.util.Collection", words("ensureCapacity setSize"),
          "java.net.URI", words("toURL"),
          "javax.swing.JEditorPane", words("setPage"),
          "javax.swing.JFileChooser", words("setCurrentDirectory setSelectedFile"));

  private DefaultAccess() {}

  static boolean hides(Class<?> type) {
    return isOwn(type) || isInHiddenPackage(type) || extendsHidden(type);
  }

  static boolean allows(Class<?> type, Member member) {
    return !hides(type)
        && !OBJECT_INTERNALS.contains(member.getName())
        && !isInHiddenPackage(member.getDeclaringClass())
        && everySupertypeAllows(type, member.getName());
  }

  private static boolean everySupertypeAllows(Class<?> type, String member) {
    Set<String> only = ONLY.get(type.getName());
    if ((only != null && !only.contains(member))
        || EXCEPT.getOrDefault(type.getName(), Set.of()).contains(member)) {
      return false;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (!everySupertypeAllows(implemented, member)) {
        return false;
      }
    }
    return type.getSuperclass() == null || everySupertypeAllows(type.getSuperclass(), member);
  }

  private static boolean extendsHidden(Class<?> type) {
    if (HIDDEN_TYPES.contains(type.getName())) {
      return true;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (extendsHidden(implemented)) {
        return true;
      }
    }
    return type.getSuperclass() != null && extendsHidden(type.getSuperclass());
  }

  private static boolean isInHiddenPackage(Class<?> type) {
    for (String prefix : HIDDEN_PACKAGES) {
      if (type.getName().startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** Tells the engine's classes from a host's, which may share their jar or their package names. */
  private static boolean isOwn(Class<?> type) {
    String common = DefaultAccess.class.getPackageName();
    String root = common.substring(0, common.lastIndexOf('.'));
    String name = type.getPackageName() + ".";
    if (!name.startsWith(root + ".")) {
      return false;
    }
    String below = name.substring(root.length() + 1);
    return (below.isEmpty() || OWN_PACKAGES.contains(below.substring(0, below.indexOf('.'))))
        && Objects.equals(
            type.getProtectionDomain().getCodeSource(),
            DefaultAccess.class.getProtectionDomain().getCodeSource());
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().replace('\n', ' ').split(" ", -1));
  }
}
