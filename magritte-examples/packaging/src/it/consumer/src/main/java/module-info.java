module com.example.consumer {
  requires dev.magritte;
  requires java.scripting;

  // Scripts read the components of its record.
  exports com.example.consumer;
}
