package dev.magritte.runtime.limit;

import dev.magritte.boundary.EngineClasses;
import dev.magritte.runtime.scope.Variables;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The size of one of the engine's objects and the fields that a {@link HeapWalk} follows. It is
 * found by reflection, so a new frame or command is counted without doing anything.
 *
 * <p>A field's declared type tells whose its content is. An array or collection in a field of such
 * a type is the engine's. One in a field of type {@code Object}, or of a type with a wildcard, is a
 * host's object that a script has been handed.
 */
final class ObjectLayout {
  /** Whose an array or a Java collection is, if one is found in some place. */
  enum Owner {
    HOST,
    ENGINE,
    /** It is the engine's, and so are the arrays and collections among its elements. */
    ENGINE_THROUGHOUT,
    /** It is a host's that scripts add to, and is measured to any depth to see its growth. */
    SHARED
  }

  record Link(Field field, Owner owner) {}

  private static final int HEADER = 12;

  /** The bytes of an instance. Of a host's object only a token amount is counted. */
  final int size;

  final Link[] links;

  /** The field that says which realm an instance belongs to, if there is one. */
  final @Nullable Field realm;

  ObjectLayout(Class<?> type) {
    List<Link> found = new ArrayList<>();
    Field realmField = null;
    int bytes = HEADER;
    for (Class<?> c = isFollowed(type) ? type : null; c != null; c = c.getSuperclass()) {
      for (Field field : c.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) {
          continue;
        }
        bytes += width(field.getType());
        if (!field.getType().isPrimitive()
            && EngineClasses.contains(c)
            && field.trySetAccessible()) {
          if (MemoryOwner.class.isAssignableFrom(field.getType())) {
            realmField = field;
          } else {
            found.add(new Link(field, ownerOf(field)));
          }
        }
      }
    }
    this.size = (bytes + 7) & ~7;
    this.links = found.toArray(new Link[0]);
    this.realm = realmField;
  }

  /** Returns the bytes of a field or an array's element, with compressed references. */
  static int width(Class<?> type) {
    if (type == long.class || type == double.class) {
      return 8;
    } else if (type == char.class || type == short.class) {
      return 2;
    }
    return type == byte.class || type == boolean.class ? 1 : 4;
  }

  private static boolean isFollowed(Class<?> type) {
    return EngineClasses.contains(type)
        && !Unmeasured.class.isAssignableFrom(type)
        && !Enum.class.isAssignableFrom(type);
  }

  private static Owner ownerOf(Field field) {
    Class<?> type = field.getType();
    if (type.isArray()) {
      return type.getComponentType() == Object.class ? Owner.ENGINE : Owner.ENGINE_THROUGHOUT;
    } else if (!(field.getGenericType() instanceof ParameterizedType generic)) {
      return field.getGenericType().equals(Object.class) ? Owner.HOST : Owner.ENGINE;
    } else {
      Type[] arguments = generic.getActualTypeArguments();
      Type element = arguments.length == 0 ? Object.class : arguments[arguments.length - 1];
      if (element.equals(Object.class)) {
        // The map of plain values that variables may live in is the host's.
        return field.getDeclaringClass() == Variables.class ? Owner.HOST : Owner.ENGINE;
      }
      return element instanceof WildcardType ? Owner.HOST : Owner.ENGINE_THROUGHOUT;
    }
  }
}
