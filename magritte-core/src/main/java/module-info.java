/** Magritte, an embeddable shell-like language whose pipes carry values. */
module dev.magritte {
  requires static transitive org.jspecify;
  requires static java.net.http;
  requires static java.xml;
  requires static org.snakeyaml.engine;
  requires static org.tomlj;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires de.siegmar.fastcsv;
  requires org.objectweb.asm;
  requires org.slf4j;
  // RE2/J declares no module name, so this one comes from the name of its jar.
  requires re2j;

  exports dev.magritte;
  exports dev.magritte.common;
}
