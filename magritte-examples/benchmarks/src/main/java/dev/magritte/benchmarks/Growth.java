package dev.magritte.benchmarks;

import java.util.function.LongUnaryOperator;

/** A script of Magritte's own whose work grows with {@code $n}, and its right result. */
public enum Growth {
  PIPELINE(
      "range $n | each (?x => mul 3 $x) | filter (?x => eq 0 (mod 2 $x)) | count",
      n -> (n + 1) / 2),
  TEN_STAGES("range $n" + " | each (?x => incr $x)".repeat(8) + " | last", n -> n + 7),
  REQUEST_AND_REPLY(
      """
      desk = (make-channel)
      & each ([?x ?reply] => incr $x > $reply) < $desk
      & sleep-forever > $desk
      (ask ?x) = (reply = (make-channel); put [$x $reply] > %desk; get < $reply)
      range $n | each ask | last
      """,
      n -> n),
  DEEP_PUT(
      """
      (down ?k) = eq 0 $k || (put $k; down (decr $k); true)
      down $n | count
      """,
      n -> n),
  HOST_CALL("range $n | each (?x => twice $x) | last", n -> 2 * (n - 1)),
  TREE_MATCH(
      """
      (grow 1) = put [leaf 1]
      (grow ?k) = (half = (quot 2 $k); put [node (grow $half) (grow (sub $half $k))])
      (weigh [leaf ?w]) = put $w
      (weigh [node ?left ?right]) = add (weigh $left) (weigh $right)
      weigh (grow $n)
      """,
      n -> n),
  DEEP_VARIABLE(
      """
      (down ?k) = eq 0 $k && put 0 !! add $x (down (decr $k))
      (start ?x) = down $n
      start 2
      """,
      n -> 2 * n),
  TAIL_LOOP(
      """
      (loop ?k ?total) = eq 0 $k && put $total !! loop (decr $k) (add 2 $total)
      loop $n 0
      """,
      n -> 2 * n);

  final String script;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
  final LongUnaryOperator result;

  Growth(String script, LongUnaryOperator result) {
    this.script = script;
    this.result = result;
  }
}
