package dev.magritte.value;

import dev.magritte.value.jdk.DateTimeText;
import dev.magritte.value.jdk.ExactNumbers;
import dev.magritte.value.jdk.JavaDates;
import dev.magritte.value.jdk.TextForms;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code eq} means: numbers by value, vectors and environments by content, the engine's opaque
 * values by identity, moments as moments, and a host's other objects by their own {@code equals}.
 * Text beside a value that has a {@linkplain TextForms text form} is read as that value's type. A
 * number beside a duration is its seconds, and beside a year that year.
 */
public final class Equality {
  private Equality() {}

  public static boolean equal(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() == b.longValue();
    } else if (left instanceof String a && right instanceof String b) {
      return equalTexts(a, b);
    }
    return equalOthers(Values.read(left), Values.read(right));
  }

  private static boolean equalOthers(Object left, Object right) {
    return isContainer(left) ? new Comparison().walk(left, right) == 0 : equalLeaves(left, right);
  }

  /**
   * Returns a hash that equal values share, unless one is text in an unusual spelling, or a number
   * that stands for a duration or a year.
   */
  public static int hash(Object given) {
    Object value = Values.read(given);
    return isContainer(value) ? new Hashing().walk(value) : leafHash(value);
  }

  /** Makes the keys for one hash table, so that an enum or a date also meets its standard text. */
  public static final class Keys {
    private final Map<Object, Object> ofTextForms = new HashMap<>();
    private final Map<Object, Object> ofConstants = new HashMap<>();
    private final Set<String> takenTexts = new HashSet<>();

    public Object of(Object value) {
      if (value instanceof Enum<?> constant) {
        Object known = ofConstants.get(constant);
        return known != null ? known : ofConstants.computeIfAbsent(constant, this::anew);
      }
      return anew(value);
    }

    private Object anew(Object value) {
      Object key = key(value);
      return key instanceof Key own && Values.hasTextForm(own.value) ? ofTextForm(own) : key;
    }

    /** Constants of two enums may share a name, which then stands for the first. */
    private Object ofTextForm(Key key) {
      Object known = ofTextForms.get(key);
      if (known == null) {
        String text = TextForms.textOf(JavaDates.comparable(key.value));
        known = isDateTime(text) || !takenTexts.add(text) ? key : text;
        ofTextForms.put(key, known);
      }
      return known;
    }
  }

  /** Returns what stands for a value in a hash table. {@link Keys} also knows text forms. */
  public static Object key(Object given) {
    Object value = Values.read(given);
    if (value instanceof String text) {
      Work.spend(text.length());
      return isDateTime(text) ? new Key(value) : value;
    } else if (value instanceof Long) {
      return value;
    } else if (Numbers.is(value) && Numbers.isWhole((Number) value)) {
      Long whole = Numbers.count(value);
      if (equalLeaves(value, whole)) {
        return whole;
      }
    }
    return new Key(value);
  }

  /** Such text has many spellings, so it cannot be its own key. */
  private static boolean isDateTime(String text) {
    return DateTimeText.hash(text) != DateTimeText.NONE;
  }

  private static boolean isContainer(Object value) {
    return Values.isOwnData(value)
        ? value instanceof Vector || value instanceof Environment
        : Vectors.is(value) || Environments.is(value);
  }

  private static boolean equalTexts(String text, String other) {
    // Java compares many characters at a time.
    Work.spend(text.length() / 8);
    return text.equals(other);
  }

  private static boolean equalLeaves(Object left, Object right) {
    if (left == right) {
      return true;
    } else if (left instanceof String text) {
      return right instanceof String other ? equalTexts(text, other) : standsFor(text, right);
    } else if (right instanceof String text) {
      return standsFor(text, left);
    } else if (Numbers.is(left) && Numbers.is(right)) {
      // NaN equals itself here, or a vector that holds one would differ from its own copy.
      boolean hasNaN = isNaN(left) || isNaN(right);
      return hasNaN ? left.equals(right) : Numbers.compare(left, right) == 0;
    } else if (Numbers.is(left) || Numbers.is(right)) {
      return Numbers.is(left) ? isAmountOf(left, right) : isAmountOf(right, left);
    }
    if (Values.isOwnData(left) || Values.isOwnData(right)) {
      return left instanceof Boolean && left.equals(right);
    }
    return Values.isHostObject(left)
        && Values.isHostObject(right)
        && equalObjects(JavaDates.comparable(left), JavaDates.comparable(right));
  }

  private static boolean isAmountOf(Object number, Object value) {
    Number amount = Values.isOwnData(value) ? null : ExactNumbers.amountOf(value);
    return amount != null && equalLeaves(number, amount);
  }

  /** A proxy and its target may disagree, and the answer must not depend on their order. */
  private static boolean equalObjects(Object left, Object right) {
    return left.equals(right) || (left.getClass() != right.getClass() && right.equals(left));
  }

  private static boolean standsFor(String text, Object value) {
    if (!Values.hasTextForm(value)) {
      return !Values.isOwnData(value)
          && value instanceof CharSequence other
          && text.contentEquals(other);
    } else if (value instanceof Enum<?> constant) {
      // Rules mostly compare with enums, and this spares them the search among the constants.
      boolean isName = constant.name().equals(text);
      if (isName || !TextForms.mayName(text, constant)) {
        return isName;
      }
    }
    Work.spend(text.length());
    return JavaDates.comparable(value).equals(TextForms.readBeside(text, value));
  }

  private static boolean isNaN(Object number) {
    return number instanceof Double real && real.isNaN();
  }

  private static int leafHash(Object value) {
    if (value instanceof String text) {
      Work.spend(text.length());
      return textHash(text);
    } else if (Numbers.is(value)) {
      return Digits.hash((Number) value);
    } else if (Values.hasTextForm(value) && !(value instanceof URI)) {
      // Equal URIs may differ in their text.
      return textHash(TextForms.textOf(JavaDates.comparable(value)));
    }
    return value instanceof Opaque ? System.identityHashCode(value) : value.hashCode();
  }

  private static int textHash(String text) {
    long time = DateTimeText.hash(text);
    return time == DateTimeText.NONE ? text.hashCode() : Long.hashCode(time);
  }

  private static final class Key {
    private static final int CLASH_WORK = 256;

    private final Object value;
    private final int hash;

    Key(Object value) {
      this.value = value;
      this.hash = hash(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Key key) || hash != key.hash) {
        return false;
      }
      boolean same = equal(value, key.value);
      // Keys that share a hash are all compared in one step, however many there are.
      Work.spend(same ? 0 : CLASH_WORK);
      return same;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static final class Comparison extends PairWalk {
    @Override
    int visit(@Nullable Object javaLeft, @Nullable Object javaRight) {
      Object left = Values.read(Values.fromJava(javaLeft));
      Object right = Values.read(Values.fromJava(javaRight));
      if (Vectors.is(left)) {
        boolean alike = Vectors.is(right) && Vectors.size(left) == Vectors.size(right);
        return alike ? enterVectors(left, right) : 1;
      } else if (Environments.is(left)) {
        if (!Environments.is(right)) {
          return 1;
        }
        return isNew(left, right, Environments.size(left))
            ? enterMaps(Environments.view(left), Environments.view(right))
            : 0;
      }
      return equalLeaves(left, right) ? 0 : 1;
    }
  }

  private static final class Hashing extends HashWalk {
    @Override
    @Nullable Object contentOf(@Nullable Object javaValue) {
      Object value = Values.read(Values.fromJava(javaValue));
      if (Vectors.is(value)) {
        return Vectors.view(value);
      }
      return Environments.is(value) ? Environments.view(value) : null;
    }

    @Override
    int hashLeaf(@Nullable Object value) {
      // Unmixed, the points of a grid such as [x y] would crowd into few hashes.
      int mixed = leafHash(Values.read(Values.fromJava(value))) * 0x9e3779b9;
      return mixed ^ (mixed >>> 15);
    }
  }
}
