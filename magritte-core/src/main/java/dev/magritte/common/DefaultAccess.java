package dev.magritte.common;

import dev.magritte.boundary.EngineClasses;
import java.lang.reflect.Member;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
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
  private static final Set<String> HIDDEN_PACKAGES =
      words(
          """
              java.lang.reflect. java.lang.invoke. java.lang.constant. java.lang.module.
              java.lang.management. java.lang.instrument. java.lang.foreign. java.rmi.
              java.nio.file.spi. java.nio.channels.spi. java.util.prefs. javax.management.
              javax.naming. javax.tools. javax.xml.parsers. javax.xml.transform. javax.xml.xpath.
              javax.xml.validation. javax.sql.rowset. sun.misc. sun.reflect. jdk.jshell.
              jdk.dynalink. jdk.jfr. com.sun.management. com.sun.tools. com.sun.jdi.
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
    return EngineClasses.contains(type)
        || isInHiddenPackage(type)
        || !Collections.disjoint(HIDDEN_TYPES, addSupertypes(type, new HashSet<>()));
  }

  static boolean allows(Class<?> type, Member member) {
    String name = member.getName();
    for (String supertype : addSupertypes(type, new HashSet<>())) {
      Set<String> only = ONLY.get(supertype);
      if ((only != null && !only.contains(name))
          || EXCEPT.getOrDefault(supertype, Set.of()).contains(name)) {
        return false;
      }
    }
    return !hides(type)
        && !OBJECT_INTERNALS.contains(name)
        && !isInHiddenPackage(member.getDeclaringClass());
  }

  /** Adds the names of a type and of all its supertypes to {@code names}, and returns those. */
  private static Set<String> addSupertypes(Class<?> type, Set<String> names) {
    names.add(type.getName());
    for (Class<?> implemented : type.getInterfaces()) {
      addSupertypes(implemented, names);
    }
    return type.getSuperclass() == null ? names : addSupertypes(type.getSuperclass(), names);
  }

  private static boolean isInHiddenPackage(Class<?> type) {
    for (String prefix : HIDDEN_PACKAGES) {
      if (type.getName().startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().replace('\n', ' ').split(" ", -1));
  }
}
