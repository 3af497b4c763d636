package dev.magritte.value;

import static dev.magritte.value.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class VectorTest {
  @Test
  void isAnUnmodifiableJavaList() {
    Vector vector = vector("a", null, vector(1), Samples.environment("k", null));
    List<Object> same = Arrays.asList("a", null, List.of(1L), Collections.singletonMap("k", null));

    assertThat(vector.at(1)).isSameAs(Nil.NIL);
    assertThat(vector).isEqualTo(same).hasSameHashCodeAs(same).isNotEqualTo(List.of(Map.of()));
    assertThat(same).isEqualTo(vector);
    assertThatThrownBy(() -> vector.set(0, "b")).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aSliceHidesTheRest() {
    Vector middle = vector(1, 2, 3, 4).slice(1, 3);

    assertThat(middle.values()).containsExactly(2L, 3L);
    assertThatThrownBy(() -> middle.at(2)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void appendingChangesNoOtherVector() {
    Vector base = Vector.EMPTY.append("a").append("b");
    Vector first = base.append("c");
    Vector second = base.append("d");
    Vector fromSlice = base.slice(0, 1).append("e");

    assertThat(base).containsExactly("a", "b");
    assertThat(first).containsExactly("a", "b", "c");
    assertThat(second).containsExactly("a", "b", "d");
    assertThat(fromSlice).containsExactly("a", "e");
  }

  @Test
  void growsAndShrinksOneValueAtATime() {
    Vector vector = Vector.EMPTY;
    for (long i = 0; i < 1_000_000; i++) {
      vector = vector.append(i);
    }
    long sum = 0;
    for (; !vector.isEmpty(); vector = vector.slice(1, vector.size())) {
      sum += (Long) vector.at(0);
    }
    assertThat(sum).isEqualTo(499_999_500_000L);
  }

  @Test
  void threadsAppendToOneVectorIndependently() {
    for (int round = 0; round < 200; round++) {
      Vector base = Vector.EMPTY.append("a");
      List<Vector> grown = LongStream.range(0, 4).parallel().mapToObj(base::append).toList();
      assertThat(grown).map(vector -> vector.at(1)).containsExactly(0L, 1L, 2L, 3L);
    }
  }

  @Test
  void hostListsAndArraysWorkAsVectors() {
    List<Object> list = new ArrayList<>(Arrays.asList(1, null));
    Vector snapshot = Vectors.of(list);
    list.add('c');

    assertThat(snapshot.values()).containsExactly(1L, Nil.NIL);
    assertThat(Vectors.at(list, 2)).isEqualTo("c");
    assertThat(Vectors.of(new float[] {0.1f})).containsExactly(0.1);
    assertThat(Vectors.size(new String[3])).isEqualTo(3);
    assertThatThrownBy(() -> Vectors.of("a b"))
        .hasMessage("expected a vector, got the string \"a b\"");
  }
}
