package dev.magritte.common;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that {@code Engine.Builder.functions} offers to scripts. Methods that get the same
 * name are overloads. The method is called from every thread that runs one of the engine's scripts,
 * so it must be thread-safe.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ScriptFunction {
  /** Returns the name in scripts. By default {@code netPrice} becomes {@code net-price}. */
  String value() default "";

  /** Tells whether the method runs on the engine's executor, while other processes go on. */
  boolean blocking() default false;
}
