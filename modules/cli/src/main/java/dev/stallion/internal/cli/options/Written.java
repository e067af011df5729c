package dev.stallion.internal.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option whose path a command writes. {@link FileGuard} then keeps it apart from every
 * other path on the command line, which it takes for inputs.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Written {
  /** Returns the files that are written in it, if the path is a folder. */
  String[] files() default {};

  /** Returns whether the path is a folder of figures, whose names are known only at the end. */
  boolean figures() default false;

  /** Returns whether "-" may stand for standard output. */
  boolean standard() default true;
}
