package com.example.consumer;

import dev.magritte.Engine;
import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/** Runs one script both ways. It uses each library that Magritte depends on. */
public final class Main {
  private static final String SCRIPT =
      """
      (fib ?n) = lt 2 $n && put $n !! add (fib (sub 1 $n)) (fib (sub 2 $n))
      for $items
        | filter (?item => matches '^t' $item!name)
        | each (?item => put { name = $item!name; n = (fib $item!count) })
        | to-csv | from-csv | to-json
      """;

  public record Item(String name, int count) {}

  private Main() {}

  public static void main(String[] args) throws ScriptException {
    List<Item> items = List.of(new Item("tea", 25), new Item("cake", 1));
    System.out.println("module " + Engine.class.getModule().getName());
    System.out.println(Engine.builder().value("items", items).build().eval(SCRIPT).value());

    ScriptEngine engine = new ScriptEngineManager().getEngineByName("magritte");
    engine.put("items", items);
    System.out.println(engine.eval(SCRIPT));
  }
}
