(* What is proved. Theorems.v has a theorem for each statement. *)
From Coq Require Import ZArith.
From Overstow Require Import Definitions.
From Overstow Require Cost.
Import List.ListNotations.
Import Definitions.Notations.
Local Open Scope Z_scope.
Local Open Scope overstow_scope.

(* == Theorem 20, and its three parts. *)

(* What msc-to-mlo says of each case. *)
Definition msc_to_mlo_holds (A : SetCover) :=
  n A ≥ 0 ∧ m A ≥ 0 ∧ k A ≥ 0 →
  is_star (to_star A) ∧
  (set_cover_is_yes A ↔ set_cover_is_yes (to_star A)) ∧
  is_instance (Phi (to_star A)) ∧
  (set_cover_is_yes A ↔ mlo_is_yes (Phi (to_star A))).

(* What polynomial says of each case. *)
Definition polynomial_holds (A : SetCover) (T : Instance) :=
  n A ≥ 0 ∧ m A ≥ 0 ∧ k A ≥ 0 →
  P (Phi (to_star A)) ≤ 6 * (n A + 2) + 2 ∧
  L (Phi (to_star A)) ≤ 2 * (m A + 2) ∧
  (same_tables (Phi (to_star A)) T →
   (is_instance T ↔ is_instance (Phi (to_star A))) ∧ (mlo_is_yes T ↔ mlo_is_yes (Phi (to_star A)))).

(* What in-np says of each case. *)
Definition in_np_holds (B : Instance) (alpha : Z → Z → Z → Z) :=
  (mlo_is_yes B → ∃ a : Z → Z → Z → Z, is_short B a ∧ verifier_accepts B a) ∧
  (verifier_accepts B alpha → mlo_is_yes B).

(* MLO is NP-complete: the statements of msc-to-mlo, polynomial and in-np together. For the
   running time, see set_cover_reduces_to_mlo, mlo_in_NP. Cited, and not proved: Set cover is
   NP-hard (Garey and Johnson, Computers and Intractability, the report's [7]). *)
Definition theorem_20_statement : Prop :=
  ∀ A : SetCover, ∀ T : Instance, ∀ B : Instance, ∀ alpha : Z → Z → Z → Z,
   msc_to_mlo_holds A ∧ polynomial_holds A T ∧ in_np_holds B alpha.

(* Every set cover, with or without a cover, maps to an MSC* instance and on to an MLO instance,
   each with the same answer. *)
Definition msc_to_mlo_statement : Prop := ∀ A : SetCover, msc_to_mlo_holds A.

(* The image has few ports and columns, and only its tables bear on the answer. For the running
   time, see set_cover_reduces_to_mlo. *)
Definition polynomial_statement : Prop := ∀ A : SetCover, ∀ T : Instance, polynomial_holds A T.

(* A yes-instance has a short certificate that the verifier accepts; no other has any. For the
   running time, see mlo_in_NP. *)
Definition in_np_statement : Prop := ∀ B : Instance, ∀ alpha : Z → Z → Z → Z, in_np_holds B alpha.

(* == The report's other results, for an MSC* instance. They assume n ≥ 1, as Lemma 11 and
   Proposition 16(3) are false without it. *)

(* Φ(A) meets conditions (1)-(4), and Definition 9 names no port outside 1..P. *)
Definition lemma_10_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z, ∀ j : Z, ∀ p : Z,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   is_instance (Phi A) ∧
   (free_containers A s e ≠ 0 → s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧
   (is_planned A j p → p ∈ [1, P (Phi A)]).

(* No transport is both free and pre-placed, and Definitions 4 and 9 agree on O_j. *)
Definition lemma_11_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z, ∀ alpha : Z → Z → Z → Z, ∀ j : Z, ∀ p : Z,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   ¬ (free_containers A s e ≠ 0 ∧ is_preplaced (Phi A) s e) ∧
   (is_legal (Phi A) alpha ∧ j ∈ [1, L (Phi A)] ∧ p ∈ [1, P (Phi A)] →
    is_on_off_port (Phi A) alpha j p ↔ is_planned A j p).

(* The assignment that corresponds to a cover is legal. *)
Definition prop_14_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   is_cover A K → is_instance (Phi A) ∧ is_legal (Phi A) (corresponding_assignment A K).

(* Free cargo stays over deck, and nothing shares a location with the blocker (1, P). *)
Definition prop_16_1_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ s : Z, ∀ e : Z, ∀ l : Z,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   is_legal (Phi A) alpha ∧ (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧ l ∈ [1, 2 * L (Phi A)] →
   (alpha s e l ≠ 0 → l ≤ L (Phi A)) ∧
   (alpha 1 (P (Phi A)) l ≠ 0 ∧ equation_9 A s e l + alpha s e l ≠ 0 → s = 1 ∧ e = P (Phi A)).

(* Each element is in one location, and the blocker in m locations, a container in each. *)
Definition prop_16_2_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ i : Z, ∀ l : Z,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   is_legal (Phi A) alpha →
   (i ∈ [1, n A] →
    (Σ h ∈ [1, 2 * L (Phi A)], If alpha (3 * i - 2) (3 * i + 1) h ≠ 0 then 1 else 0) = 1) ∧
   (Σ h ∈ [1, 2 * L (Phi A)], If alpha 1 (P (Phi A)) h ≠ 0 then 1 else 0) = m A ∧
   (l ∈ [1, 2 * L (Phi A)] ∧ alpha 1 (P (Phi A)) l ≠ 0 → alpha 1 (P (Phi A)) l = 1).

(* The blocker causes 2nm + x lid overstows, and so there are at least as many in all. *)
Definition prop_16_3_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   is_legal (Phi A) alpha →
   overstows_by (Phi A) alpha 1 (P (Phi A)) = 2 * m A * n A + expensive A alpha ∧
   2 * m A * n A + expensive A alpha ≤ lid_overstows (Phi A) alpha.

(* An element over deck causes 0 lid overstows above a set that holds it, and 2 elsewhere. *)
Definition prop_16_4_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   is_legal (Phi A) alpha ∧
   i ∈ [1, n A] ∧
   j ∈ [1, L (Phi A)] ∧
   alpha (3 * i - 2) (3 * i + 1) j ≠ 0 →
   overstows_by (Phi A) alpha (3 * i - 2) (3 * i + 1) = (If j ≤ m A ∧ contains A i j then 0 else 2).

(* If A is a yes-instance, so is Φ(A). *)
Definition prop_17_statement : Prop :=
  ∀ A : SetCover,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A → set_cover_is_yes A → mlo_is_yes (Phi A).

(* If Φ(A) is a yes-instance, so is A. *)
Definition prop_18_statement : Prop :=
  ∀ A : SetCover,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A → mlo_is_yes (Phi A) → set_cover_is_yes A.

(* A is a yes-instance if and only if Φ(A) is. *)
Definition prop_19_statement : Prop :=
  ∀ A : SetCover,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A → set_cover_is_yes A ↔ mlo_is_yes (Phi A).

(* There is a minimum cover, and the fewest lid overstows are 2nm + its size. *)
Definition optimum_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   (n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0) ∧ is_star A →
   (∃ K' : Z → Prop, is_minimum_cover A K') ∧
   is_instance (Phi A) ∧
   (is_minimum_cover A K →
    (∃ a : Z → Z → Z → Z, is_legal (Phi A) a ∧ lid_overstows (Phi A) a = 2 * m A * n A + size A K) ∧
    (∀ a : Z → Z → Z → Z, is_legal (Phi A) a → 2 * m A * n A + size A K ≤ lid_overstows (Phi A) a)).

(* == Beyond the report. *)

(* Every circle maps to an instance two high with the same answer, and MLO is in NP. For the
   running time, see arc_colouring_reduces_to_two_high, mlo_in_NP, two_high_in_NP. Cited, and not
   proved: Colouring circular arcs is NP-hard when the number of colours is part of the input
   (Garey, Johnson, Miller and Papadimitriou, The complexity of coloring circular arcs and
   chords, 1980). The points count in unary, which loses nothing: only the order of the arcs'
   ends matters, so two points for each arc are enough. *)
Definition two_high_statement : Prop :=
  ∀ circle : ArcColouring,
   ∀ T : Instance, ∀ B : Instance, ∀ alpha : Z → Z → Z → Z,
    (is_circle circle →
     is_instance (two_high_instance circle) ∧
     is_two_high (two_high_instance circle) ∧
     (is_colourable circle ↔ mlo_is_yes (two_high_instance circle))) ∧
    (same_tables (two_high_instance circle) T →
     (is_instance T ↔ is_instance (two_high_instance circle)) ∧
     (mlo_is_yes T ↔ mlo_is_yes (two_high_instance circle))) ∧
    in_np_holds B alpha.

(* Every instance maps to an instance with the same answer. For the running time, see
   arc_colouring_reduces_to_two_high, two_high_reduces_to_zero_shift, zero_shift_in_NP. Cited,
   and not proved: Colouring circular arcs is NP-hard when the number of colours is part of the
   input (Garey, Johnson, Miller and Papadimitriou, The complexity of coloring circular arcs and
   chords, 1980). The points count in unary, which loses nothing: only the order of the arcs'
   ends matters, so two points for each arc are enough. *)
Definition zero_shift_statement : Prop :=
  ∀ A : Instance,
   two_high_is_valid A →
   zero_shift_is_valid (zero_shift_image A) ∧
   (two_high_is_solvable A ↔ zero_shift_is_solvable (zero_shift_image A)).

(* Every instance maps to an instance with the same answer. For the running time, see
   biclique_reduces_to_one_hatch, mlo_in_NP, one_hatch_in_NP. Cited, and not proved: Balanced
   complete bipartite subgraph is NP-hard (Garey and Johnson, GT24), also if k ≥ 1 and there are
   at least k² edges. *)
Definition one_hatch_statement : Prop :=
  ∀ A : Bipartite,
   biclique_is_valid A →
   mlo_is_valid (one_hatch_image A) ∧
   1 = 1 ∧
   (biclique_is_solvable A ↔ mlo_is_solvable (one_hatch_image A)).

(* Every instance maps to an instance with the same answer. For the running time, see
   subset_sum_reduces_to_four_ports, mlo_in_NP, four_ports_in_NP. Cited, and not proved: Subset
   sum is NP-hard (Karp, 1972), also with positive numbers and a target within reach. *)
Definition four_ports_statement : Prop :=
  ∀ A : Numbers,
   subset_sum_is_valid A →
   mlo_is_valid (four_ports_image A) ∧
   (4 = 4 ∧ 0 = 0 ∧ (∀ s ∈ [1, 4], ∀ e ∈ [1, 4], ∀ place ∈ [1, 2 * numbers_n A], 0 = 0)) ∧
   (subset_sum_is_solvable A ↔ mlo_is_solvable (four_ports_image A)).

(* Every instance maps to an instance with the same answer. For the running time, see
   knapsack_reduces_to_three_ports, mlo_in_NP, three_ports_in_NP. Cited, and not proved: Knapsack
   is NP-hard (Garey and Johnson, MP9), also with a value that is within reach. *)
Definition three_ports_statement : Prop :=
  ∀ A : Items,
   knapsack_is_valid A →
   mlo_is_valid (three_ports_image A) ∧
   3 = 3 ∧
   (knapsack_is_solvable A ↔ mlo_is_solvable (three_ports_image A)).

(* With three ports and nothing pre-placed, to put (1, 3) in the holds first costs nothing. *)
Definition three_ports_free_statement : Prop :=
  ∀ B : Instance,
   is_instance B ∧
   P B = 3 ∧
   (∀ s ∈ [1, P B], ∀ e ∈ [1, P B], ∀ place ∈ [1, 2 * L B], pre B s e place = 0) →
   is_legal B (holds_first B) ∧ lid_overstows B (holds_first B) = 0.

(* With at most two ports, no legal assignment has a lid overstow. *)
Definition two_ports_statement : Prop :=
  ∀ B : Instance, ∀ plan : Stowage,
   is_instance B ∧ P B ≤ 2 ∧ is_legal B (placed plan) → lid_overstows B (placed plan) = 0.

(* == Running time, as Cost.v defines it. An instance is written as the row of its parts, with
   its sizes in unary. *)

Definition SetCover_of_data (x : Cost.data) :=
  {| n := Cost.unary x [1];
     m := Cost.unary x [2];
     k := Cost.binary x [3];
     contains := fun i j => Cost.binary x [4; i; j] ≠ 0 |}.

Definition set_cover_problem :=
  {| Cost.valid x := let A := SetCover_of_data x in set_cover_is_valid A;
     Cost.yes x := let A := SetCover_of_data x in set_cover_is_solvable A |}.

Definition Instance_of_data (x : Cost.data) :=
  {| P := Cost.unary x [1];
     L := Cost.unary x [2];
     ld := fun i j => Cost.binary x [3; i; j];
     pre := fun i j k => Cost.binary x [4; i; j; k];
     M := fun i => Cost.binary x [5; i];
     allowed := Cost.binary x [6] |}.

Definition mlo_problem :=
  {| Cost.valid x := let A := Instance_of_data x in mlo_is_valid A;
     Cost.yes x := let A := Instance_of_data x in mlo_is_solvable A |}.

(* The map of theorem-20 keeps the answer, and takes polynomial time. *)
Definition set_cover_reduces_to_mlo_statement : Prop :=
  Cost.reduces_to set_cover_problem mlo_problem.

Definition ArcColouring_of_data (x : Cost.data) :=
  {| points := Cost.unary x [1];
     arcs := Cost.unary x [2];
     colours := Cost.binary x [3];
     first := fun i => Cost.binary x [4; i];
     last := fun i => Cost.binary x [5; i] |}.

Definition arc_colouring_problem :=
  {| Cost.valid x := let circle := ArcColouring_of_data x in arc_colouring_is_valid circle;
     Cost.yes x := let circle := ArcColouring_of_data x in arc_colouring_is_solvable circle |}.

Definition two_high_problem :=
  {| Cost.valid x := let A := Instance_of_data x in two_high_is_valid A;
     Cost.yes x := let A := Instance_of_data x in mlo_is_solvable A |}.

(* The map of two-high keeps the answer, and takes polynomial time. *)
Definition arc_colouring_reduces_to_two_high_statement : Prop :=
  Cost.reduces_to arc_colouring_problem two_high_problem.

Definition Route_of_data (x : Cost.data) :=
  {| ports := Cost.unary x [1];
     route_stacks := Cost.unary x [2];
     cargo := fun i j => Cost.binary x [3; i; j] |}.

Definition zero_shift_problem :=
  {| Cost.valid x := let A := Route_of_data x in zero_shift_is_valid A;
     Cost.yes x := let A := Route_of_data x in zero_shift_is_solvable A |}.

(* The map of zero-shift keeps the answer, and takes polynomial time. *)
Definition two_high_reduces_to_zero_shift_statement : Prop :=
  Cost.reduces_to two_high_problem zero_shift_problem.

Definition Bipartite_of_data (x : Cost.data) :=
  {| a := Cost.unary x [1];
     b := Cost.unary x [2];
     bipartite_k := Cost.unary x [3];
     edge := fun i j => Cost.binary x [4; i; j] ≠ 0 |}.

Definition biclique_problem :=
  {| Cost.valid x := let A := Bipartite_of_data x in biclique_is_valid A;
     Cost.yes x := let A := Bipartite_of_data x in biclique_is_solvable A |}.

Definition one_hatch_problem :=
  {| Cost.valid x := let A := Instance_of_data x in one_hatch_is_valid A;
     Cost.yes x := let A := Instance_of_data x in mlo_is_solvable A |}.

(* The map of one-hatch keeps the answer, and takes polynomial time. *)
Definition biclique_reduces_to_one_hatch_statement : Prop :=
  Cost.reduces_to biclique_problem one_hatch_problem.

Definition Numbers_of_data (x : Cost.data) :=
  {| numbers_n := Cost.unary x [1];
     numbers_a := fun i => Cost.binary x [2; i];
     target := Cost.binary x [3] |}.

Definition subset_sum_problem :=
  {| Cost.valid x := let A := Numbers_of_data x in subset_sum_is_valid A;
     Cost.yes x := let A := Numbers_of_data x in subset_sum_is_solvable A |}.

Definition four_ports_problem :=
  {| Cost.valid x := let A := Instance_of_data x in four_ports_is_valid A;
     Cost.yes x := let A := Instance_of_data x in mlo_is_solvable A |}.

(* The map of four-ports keeps the answer, and takes polynomial time. *)
Definition subset_sum_reduces_to_four_ports_statement : Prop :=
  Cost.reduces_to subset_sum_problem four_ports_problem.

Definition Items_of_data (x : Cost.data) :=
  {| items_n := Cost.unary x [1];
     weight := fun i => Cost.binary x [2; i];
     value := fun i => Cost.binary x [3; i];
     limit := Cost.binary x [4];
     wanted := Cost.binary x [5] |}.

Definition knapsack_problem :=
  {| Cost.valid x := let A := Items_of_data x in knapsack_is_valid A;
     Cost.yes x := let A := Items_of_data x in knapsack_is_solvable A |}.

Definition three_ports_problem :=
  {| Cost.valid x := let A := Instance_of_data x in three_ports_is_valid A;
     Cost.yes x := let A := Instance_of_data x in mlo_is_solvable A |}.

(* The map of three-ports keeps the answer, and takes polynomial time. *)
Definition knapsack_reduces_to_three_ports_statement : Prop :=
  Cost.reduces_to knapsack_problem three_ports_problem.

(* A yes-instance has a short certificate, which is checked in polynomial time. *)
Definition mlo_in_NP_statement : Prop := Cost.in_NP mlo_problem.

(* A yes-instance has a short certificate, which is checked in polynomial time. *)
Definition two_high_in_NP_statement : Prop := Cost.in_NP two_high_problem.

(* A yes-instance has a short certificate, which is checked in polynomial time. *)
Definition zero_shift_in_NP_statement : Prop := Cost.in_NP zero_shift_problem.

(* A yes-instance has a short certificate, which is checked in polynomial time. *)
Definition one_hatch_in_NP_statement : Prop := Cost.in_NP one_hatch_problem.

(* A yes-instance has a short certificate, which is checked in polynomial time. *)
Definition four_ports_in_NP_statement : Prop := Cost.in_NP four_ports_problem.

(* A yes-instance has a short certificate, which is checked in polynomial time. *)
Definition three_ports_in_NP_statement : Prop := Cost.in_NP three_ports_problem.

(* == The flawed steps of the written proof, each as repaired. *)

(* With i = ⌈p/3⌉, the free cargo on board is at most that of e_i and b, at most 1 + m. *)
Definition lemma_10_free_load_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z, ∀ i : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ p ∈ [1, P (Phi A)] ∧ 3 * i - 2 ≤ p ∧ p ≤ 3 * i →
   free_containers A (3 * i - 2) (3 * i + 1) + free_containers A 1 (P (Phi A)) ≤ 1 + m A ∧
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then free_containers A s e else 0)
   ≤ free_containers A (3 * i - 2) (3 * i + 1) + free_containers A 1 (P (Phi A)).

(* At most 1 + m + 2m containers are on board at a port. *)
Definition lemma_10_load_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ p ∈ [1, P (Phi A)] →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e
     then free_containers A s e + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
     else 0)
   ≤ 1 + 3 * m A.

(* A pre-placed transport is in one of the three repaired cases, and no free transport is. *)
Definition lemma_11_not_free_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 1 ∧ m A ≥ 1 →
   (is_preplaced (Phi A) s e → in_three_cases A s e) ∧
   (in_three_cases A s e → free_containers A s e = 0).

(* If S has an element, no transport is both free and pre-placed. *)
Definition lemma_11_disjoint_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ free_containers A s e ≠ 0 → ¬ is_preplaced (Phi A) s e.

(* A legal assignment moves cargo under deck only at the ports that Definition 9 plans. *)
Definition lemma_11_only_planned_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ j : Z, ∀ p : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   is_legal (Phi A) alpha ∧
   j ∈ [1, L (Phi A)] ∧
   p ∈ [1, P (Phi A)] ∧
   is_on_off_port (Phi A) alpha j p →
   is_planned A j p.

(* If S has an element, a legal assignment has no free cargo under deck. *)
Definition prop_16_1_on_deck_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ s : Z, ∀ e : Z, ∀ j : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   is_legal (Phi A) alpha ∧
   (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧
   j ∈ [1, L (Phi A)] →
   alpha s e (L (Phi A) + j) = 0.

(* A location's free and pre-placed cargo is at most 1, and at least its free cargo. *)
Definition prop_16_1_capacity_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ p : Z, ∀ l : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ p ∈ [1, P (Phi A)] ∧ l ∈ [1, 2 * L (Phi A)] →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e l + alpha s e l else 0)
   ≤ 1 ∧
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then alpha s e l else 0)
   ≤ (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e l + alpha s e l else 0).

(* If S has an element, a legal assignment has at most one blocker container in a location. *)
Definition prop_16_2_one_blocker_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ l : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ l ∈ [1, 2 * L (Phi A)] →
   alpha 1 (P (Phi A)) l = 0 ∨ alpha 1 (P (Phi A)) l = 1.

(* If S has an element, the blocker passes 2n + 1 ports of O_j in an expensive column j. *)
Definition prop_16_3_expensive_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ j : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ j ∈ [1, L (Phi A)] ∧ m A < j →
   ports_between (Phi A) alpha j 1 (P (Phi A)) = 2 * n A + 1.

(* If s_i ∈ C_j and l_j^o has no blocker, moving a misplaced e_i there is legal and saves 2. *)
Definition prop_18_first_exchange_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   is_legal (Phi A) beta ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j = 0 →
   is_legal (Phi A) (first_exchange beta i j) ∧
   lid_overstows (Phi A) (first_exchange beta i j) = lid_overstows (Phi A) beta - 2.

(* If a cheap l_j^o has the blocker, the last deck location without it is an expensive one. *)
Definition prop_18_last_location_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ j : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) beta ∧ j ∈ [1, m A] ∧ beta 1 (P (Phi A)) j ≠ 0 →
   ∃ r : Z, is_last_without_blocker A beta r ∧ m A < r.

(* If e_i is misplaced, s_i ∈ C_j and l_j^o has the blocker, the repaired exchange is legal and
   cheaper: b pays 1 more, e_i at least 2 less, and no e_h more. *)
Definition prop_18_second_exchange_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z, ∀ r : Z, ∀ h : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   is_legal (Phi A) beta ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r →
   is_legal (Phi A) (repaired_exchange A beta i j r) ∧
   overstows_by (Phi A) (repaired_exchange A beta i j r) 1 (P (Phi A))
   = overstows_by (Phi A) beta 1 (P (Phi A)) + 1 ∧
   (h ∈ [1, n A] →
    2 * (If h = i then 1 else 0)
    ≤ overstows_by (Phi A) beta (3 * h - 2) (3 * h + 1) -
      overstows_by (Phi A) (repaired_exchange A beta i j r) (3 * h - 2) (3 * h + 1)) ∧
   lid_overstows (Phi A) (repaired_exchange A beta i j r) < lid_overstows (Phi A) beta.

(* A best assignment has each e_i above a set that holds s_i. *)
Definition prop_18_well_placed_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ is_star A ∧ is_optimal A beta ∧ i ∈ [1, n A] → ¬ is_out_of_place A beta i.

(* If a legal assignment is within k', then a best one costs 2nm + μ, and its sets in use are a
   cover K with |K| ≤ x ≤ μ ≤ k. *)
Definition prop_18_result_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   is_star A ∧
   is_legal (Phi A) alpha ∧
   lid_overstows (Phi A) alpha ≤ allowed (Phi A) →
   (∃ beta : Z → Z → Z → Z,
     is_optimal A beta ∧
     is_cover A (carries_an_element A beta) ∧
     size A (carries_an_element A beta) ≤ expensive A beta ∧
     expensive A beta ≤ lid_overstows (Phi A) beta - 2 * m A * n A ∧
     lid_overstows (Phi A) beta - 2 * m A * n A ≤ k A) ∧
   set_cover_is_yes A.

(* If Definition 6 asks for a legal assignment, A is a yes-instance just when Φ(A) is. This only
   restates prop_19, but is proved by the report's own argument. *)
Definition definition_6_question_statement : Prop :=
  ∀ A : SetCover, n A ≥ 1 ∧ m A ≥ 1 ∧ k A ≥ 0 ∧ is_star A → set_cover_is_yes A ↔ mlo_is_yes (Phi A).

(* If S is empty, Φ(A) is an MLO instance, and the empty cover makes both answers yes. *)
Definition prop_19_empty_s_statement : Prop :=
  ∀ A : SetCover,
   n A = 0 ∧ m A ≥ 1 ∧ k A ≥ 0 →
   is_instance (Phi A) ∧
   (is_legal (Phi A) (corresponding_assignment A (fun _ => 0 ≠ 0)) ∧
    lid_overstows (Phi A) (corresponding_assignment A (fun _ => 0 ≠ 0)) ≤ allowed (Phi A)) ∧
   set_cover_is_yes A ∧
   mlo_is_yes (Phi A).

(* For any instance, checking (5)-(7) and the count accepts just the legal α within k'. This only
   restates Definition 2. *)
Definition theorem_20_certificate_statement : Prop :=
  ∀ B : Instance, ∀ alpha : Z → Z → Z → Z,
   is_instance B ∧ is_assignment B alpha →
   (equation_5 B alpha ∧
    equation_6 B alpha ∧
    equation_7 B alpha ∧
    lid_overstows B alpha ≤ allowed B) ↔
   verifier_accepts B alpha.

(* == The written steps, each from its own premises. *)

(* If any choice of sets is a cover, then C itself is one. *)
Definition step_msc_star_test_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop, n A ≥ 0 ∧ m A ≥ 1 ∧ is_cover A K → is_star A.

(* If C is no cover, the answer is no. *)
Definition step_msc_star_no_cover_statement : Prop :=
  ∀ A : SetCover, n A ≥ 0 ∧ m A ≥ 1 ∧ ¬ is_star A → ¬ set_cover_is_yes A.

(* Two elements, their two singletons and k = 1 make a no-instance of MSC*. *)
Definition step_msc_star_generic_statement : Prop := is_star generic ∧ ¬ set_cover_is_yes generic.

(* Keeping an instance that has a cover, and replacing any other by the generic one, gives an
   MSC* instance with the same answer. *)
Definition step_msc_star_map_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (¬ is_star A → ¬ set_cover_is_yes A) ∧
   (is_star generic ∧ ¬ set_cover_is_yes generic) →
   (is_star A ∨ is_star generic) ∧
   ((If is_star A then set_cover_is_yes A else set_cover_is_yes generic) ↔ set_cover_is_yes A).

(* A free transport (s, e) has s < e. *)
Definition step_lemma_10_free_forward_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ (s ∈ [1, 6 * n A + 2] ∧ e ∈ [1, 6 * n A + 2]) ∧ free_containers A s e ≠ 0 →
   s < e.

(* A pre-placed transport (s, e) has s < e. *)
Definition step_lemma_10_preplaced_forward_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧ is_preplaced (Phi A) s e → s < e.

(* Nothing is pre-placed over deck. *)
Definition step_lemma_10_deck_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z, ∀ j : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ (s ∈ [1, 6 * n A + 2] ∧ e ∈ [1, 6 * n A + 2]) ∧ j ∈ [1, 2 * m A] →
   equation_9 A s e j = 0.

(* Pre-placed transports join consecutive ports of O_j, so a hold has at most one pre-placed
   container at a time. *)
Definition step_lemma_10_one_at_a_time_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z, ∀ l : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ p ∈ [1, P (Phi A)] ∧ l ∈ [L (Phi A) + 1, 2 * L (Phi A)] →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e l else 0) ∈ [0, 1].

(* Each location has room for what is pre-placed in it. *)
Definition step_lemma_10_locations_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     equation_9 A y y' y'' = 0) ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [L (Phi A) + 1, 2 * L (Phi A)],
     y ∈ [1, P (Phi A)] ∧ y' ∈ [L (Phi A) + 1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ y ∧ y < e then equation_9 A s e y' else 0) ∈ [0, 1]) →
   condition_4 (Phi A).

(* The free containers on board at port p are at most those of e_⌈p/3⌉ and of the blocker. *)
Definition step_lemma_10_free_on_board_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z, ∀ i : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ p ∈ [1, P (Phi A)] ∧ 3 * i - 2 ≤ p ∧ p ≤ 3 * i →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then free_containers A s e else 0)
   ≤ free_containers A (3 * i - 2) (3 * i + 1) + free_containers A 1 (P (Phi A)).

(* At most 2m pre-placed containers are on board. *)
Definition step_lemma_10_preplaced_load_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     equation_9 A y y' y'' = 0) ∧
   (∀ y ∈ [L (Phi A) + 1, 2 * L (Phi A)],
     p ∈ [1, P (Phi A)] ∧ y ∈ [L (Phi A) + 1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e y else 0) ∈ [0, 1]) ∧
   p ∈ [1, P (Phi A)] →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e
     then (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
     else 0)
   ≤ L (Phi A).

(* 1 + 3m is at most 4m, which is the room in the vessel. *)
Definition step_lemma_10_vessel_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     y ∈ [1, P (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ y ∧ y < e
       then free_containers A s e + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
       else 0)
     = 1 + 3 * m A) →
   condition_3 (Phi A).

(* Φ(A) is an MLO instance. *)
Definition step_lemma_10_result_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ free_containers A y y' ≠ 0 → y < y') ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ is_preplaced (Phi A) y y' → y < y') ∧
   condition_4 (Phi A) ∧
   condition_3 (Phi A) ∧
   k A ≥ 0 →
   is_instance (Phi A).

(* A free transport starts at a port ≡ 1 (mod 3), and the only such ports in O_j are 1 and P - 1. *)
Definition step_lemma_11_residues_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ s : Z, ∀ e : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ j ∈ [1, 2 * m A] →
   (free_containers A s e ≠ 0 → has_residue s 1) ∧
   (is_planned A j s ∧ has_residue s 1 → s = 1 ∨ s = 6 * n A + 2 - 1).

(* A pre-placed (s, e) has s = 1 and e ≡ 2, or s = P - 1 and e = P, or s ≢ 1 (mod 3). *)
Definition step_lemma_11_cases_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, L (Phi A)],
     y ∈ [1, L (Phi A)] →
     (free_containers A s e ≠ 0 → has_residue s 1) ∧
     (is_planned A y s ∧ has_residue s 1 → s = 1 ∨ s = P (Phi A) - 1)) ∧
   is_preplaced (Phi A) s e →
   in_three_cases A s e ∨ (s = 1 ∧ has_residue e 2 ∧ e = P (Phi A)).

(* At each port that Definition 9 plans, a pre-placed container is loaded or discharged. *)
Definition step_lemma_11_all_planned_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ j : Z, ∀ p : Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    is_assignment (Phi A) alpha ∧
    j ∈ [1, L (Phi A)] ∧
    p ∈ [1, P (Phi A)] ∧
    is_planned A j p →
    is_on_off_port (Phi A) alpha j p) ∧
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    is_legal (Phi A) alpha ∧
    j ∈ [1, L (Phi A)] ∧
    p ∈ [1, P (Phi A)] ∧
    is_planned A j p →
    is_assignment (Phi A) alpha).

(* Definitions 4 and 9 give the same O_j. *)
Definition step_lemma_11_ports_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ p : Z, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (j ∈ [1, L (Phi A)] ∧ p ∈ [1, P (Phi A)] ∧ is_on_off_port (Phi A) alpha j p → is_planned A j p) ∧
   (j ∈ [1, L (Phi A)] ∧ p ∈ [1, P (Phi A)] ∧ is_planned A j p → is_on_off_port (Phi A) alpha j p) ∧
   j ∈ [1, L (Phi A)] ∧
   p ∈ [1, P (Phi A)] →
   is_on_off_port (Phi A) alpha j p ↔ is_planned A j p.

(* α_K places free transports only. *)
Definition step_prop_14_strays_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧ m A ≥ 1 → equation_5 (Phi A) (corresponding_assignment A K).

(* K is a cover, so for each element exactly one set of K is the first to hold it. *)
Definition step_prop_14_first_set_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop, ∀ i : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ is_cover A K ∧ i ∈ [1, n A] →
   (Σ j ∈ [1, m A], If is_first_set A K i j then 1 else 0) = 1.

(* α_K places one container of each element transport. *)
Definition step_prop_14_elements_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop, ∀ i : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (is_cover A K ∧ i ∈ [1, n A] → (Σ j ∈ [1, m A], If is_first_set A K i j then 1 else 0) = 1) ∧
   is_cover A K ∧
   i ∈ [1, n A] →
   (Σ x ∈ [1, 2 * (2 * m A)], corresponding_assignment A K (3 * i - 2) (3 * i + 1) x) = 1.

(* α_K has m - |K| blocker containers in cheap locations, |K| in expensive ones, and no others. *)
Definition step_prop_14_blocker_parts_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧ m A ≥ 1 →
   (Σ x ∈ [1, m A], corresponding_assignment A K 1 (6 * n A + 2) x) = m A - size A K ∧
   (Σ x ∈ [m A + 1, 2 * m A], corresponding_assignment A K 1 (6 * n A + 2) x) = size A K ∧
   (Σ x ∈ [2 * m A + 1, 2 * (2 * m A)], corresponding_assignment A K 1 (6 * n A + 2) x) = 0.

(* α_K places m - |K| + |K| = m containers of the blocker. *)
Definition step_prop_14_blocker_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   ((Σ x ∈ [1, m A], corresponding_assignment A K 1 (6 * n A + 2) x) = m A - size A K ∧
    (Σ x ∈ [m A + 1, 2 * m A], corresponding_assignment A K 1 (6 * n A + 2) x) = size A K ∧
    (Σ x ∈ [2 * m A + 1, 2 * (2 * m A)], corresponding_assignment A K 1 (6 * n A + 2) x) = 0) →
   (Σ x ∈ [1, 2 * (2 * m A)], corresponding_assignment A K 1 (6 * n A + 2) x) = m A.

(* α_K puts nothing under deck, and no more than one container of a transport anywhere. *)
Definition step_prop_14_hold_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z, ∀ l : Z, ∀ K : Z → Prop,
   n A ≥ 0 ∧ m A ≥ 1 ∧ (s ∈ [1, 6 * n A + 2] ∧ e ∈ [1, 6 * n A + 2]) ∧ l ∈ [1, 2 * (2 * m A)] →
   corresponding_assignment A K s e l ∈ [0, If l ≤ 2 * m A then 1 else 0].

(* An element transport is only above a set of K and the blocker never is, so they do not meet. *)
Definition step_prop_14_apart_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ j : Z, ∀ K : Z → Prop,
   n A ≥ 0 ∧ m A ≥ 1 ∧ i ∈ [1, n A] ∧ j ∈ [1, 2 * m A] →
   ¬ (corresponding_assignment A K 1 (6 * n A + 2) j ≠ 0 ∧
      corresponding_assignment A K (3 * i - 2) (3 * i + 1) j ≠ 0).

(* No two element transports are on board together, so no location is over its capacity. *)
Definition step_prop_14_room_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     equation_9 A y y' y'' = 0) ∧
   condition_4 (Phi A) ∧
   equation_5 (Phi A) (corresponding_assignment A K) ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, 2 * L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, 2 * L (Phi A)] →
     corresponding_assignment A K y y' y'' ∈ [0, If y'' ≤ L (Phi A) then 1 else 0]) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     y ∈ [1, n A] ∧ y' ∈ [1, L (Phi A)] →
     ¬ (corresponding_assignment A K 1 (P (Phi A)) y' ≠ 0 ∧
        corresponding_assignment A K (3 * y - 2) (3 * y + 1) y' ≠ 0)) →
   equation_7 (Phi A) (corresponding_assignment A K).

(* For a cover K, α_K is legal. *)
Definition step_prop_14_result_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   equation_5 (Phi A) (corresponding_assignment A K) ∧
   (∀ y ∈ [1, n A],
     is_cover A K ∧ y ∈ [1, n A] →
     (Σ x ∈ [1, 2 * L (Phi A)], corresponding_assignment A K (3 * y - 2) (3 * y + 1) x) = 1) ∧
   (Σ x ∈ [1, 2 * L (Phi A)], corresponding_assignment A K 1 (P (Phi A)) x) = m A ∧
   equation_7 (Phi A) (corresponding_assignment A K) ∧
   is_cover A K →
   is_legal (Phi A) (corresponding_assignment A K).

(* On leaving port 3i, each hold has a pre-placed container. *)
Definition step_prop_16_1_full_hold_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ j : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ i ∈ [1, n A] ∧ j ∈ [1, L (Phi A)] →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e
     then equation_9 A s e (L (Phi A) + j)
     else 0)
   ≥ 1.

(* For each i, equation (7) at port 3i leaves no room under deck for e_i or the blocker. *)
Definition step_prop_16_1_no_room_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ j : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (i ∈ [1, n A] ∧ j ∈ [1, L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e
       then equation_9 A s e (L (Phi A) + j)
       else 0)
     ≥ 1) ∧
    is_assignment (Phi A) alpha ∧
    equation_7 (Phi A) alpha ∧
    i ∈ [1, n A] ∧
    j ∈ [1, L (Phi A)] →
    alpha (3 * i - 2) (3 * i + 1) (L (Phi A) + j) = 0 ∧ alpha 1 (P (Phi A)) (L (Phi A) + j) = 0) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ i ∈ [1, n A] ∧ j ∈ [1, L (Phi A)] →
    is_assignment (Phi A) alpha ∧ equation_7 (Phi A) alpha).

(* Both are on board at port 3i, so e_i is in no location that has a part of the blocker. *)
Definition step_prop_16_1_apart_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ j : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (3 * i ∈ [1, P (Phi A)] ∧ j ∈ [1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e
       then alpha s e j + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
       else 0)
     ≤ 1 ∧
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e then alpha s e j else 0)
     ≤ (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
         If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e
         then alpha s e j + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
         else 0)) ∧
    is_assignment (Phi A) alpha ∧
    i ∈ [1, n A] ∧
    j ∈ [1, L (Phi A)] →
    ¬ (alpha 1 (P (Phi A)) j ≠ 0 ∧ alpha (3 * i - 2) (3 * i + 1) j ≠ 0)) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ i ∈ [1, n A] ∧ j ∈ [1, L (Phi A)] →
    is_assignment (Phi A) alpha).

(* Free cargo is over deck, and nothing shares a location with the blocker. *)
Definition step_prop_16_1_result_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z, ∀ l : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    ((s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧ l - L (Phi A) ∈ [1, L (Phi A)] →
     alpha s e (L (Phi A) + (l - L (Phi A))) = 0) ∧
    (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
      y ∈ [1, n A] ∧ y' ∈ [1, L (Phi A)] →
      ¬ (alpha 1 (P (Phi A)) y' ≠ 0 ∧ alpha (3 * y - 2) (3 * y + 1) y' ≠ 0)) ∧
    equation_5 (Phi A) alpha ∧
    (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧
    l ∈ [1, 2 * L (Phi A)] ∧
    alpha s e l ≠ 0 →
    l ≤ L (Phi A) ∧ (alpha 1 (P (Phi A)) l = 0 ∨ (s = 1 ∧ e = P (Phi A)))) ∧
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    is_legal (Phi A) alpha ∧
    (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧
    l ∈ [1, 2 * L (Phi A)] ∧
    alpha s e l ≠ 0 →
    equation_5 (Phi A) alpha).

(* By equation (6), each element transport has one container in one location. *)
Definition step_prop_16_2_elements_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ i : Z,
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_assignment (Phi A) alpha ∧ equation_6 (Phi A) alpha ∧ i ∈ [1, n A] →
    ∃ l ∈ [1, 2 * L (Phi A)], ∀ h ∈ [1, 2 * L (Phi A)],
     alpha (3 * i - 2) (3 * i + 1) h = (If h = l then 1 else 0)) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ i ∈ [1, n A] →
    is_assignment (Phi A) alpha ∧ equation_6 (Phi A) alpha).

(* On leaving port 2, no location has more than one free container. No count is negative. *)
Definition step_prop_16_2_port_2_statement : Prop :=
  ∀ A : SetCover, ∀ l : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (2 ∈ [1, P (Phi A)] ∧ l ∈ [1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e
       then alpha s e l + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
       else 0)
     ≤ 1 ∧
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e then alpha s e l else 0)
     ≤ (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
         If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e
         then alpha s e l + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
         else 0)) ∧
    is_assignment (Phi A) alpha ∧
    l ∈ [1, 2 * L (Phi A)] →
    (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
      If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e then alpha s e l else 0)
    ≤ 1 ∧
    is_assignment (Phi A) alpha) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ l ∈ [1, 2 * L (Phi A)] →
    is_assignment (Phi A) alpha).

(* By equation (6), the blocker is then in exactly m locations. *)
Definition step_prop_16_2_blocker_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, 2 * L (Phi A)],
      y ∈ [1, 2 * L (Phi A)] → alpha 1 (P (Phi A)) y = 0 ∨ alpha 1 (P (Phi A)) y = 1) ∧
    equation_6 (Phi A) alpha →
    (Σ place ∈ [1, 2 * L (Phi A)], If alpha 1 (P (Phi A)) place ≠ 0 then 1 else 0) = m A) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha → equation_6 (Phi A) alpha).

(* Each e_i is in one location, and the blocker is in m, with one container in each. *)
Definition step_prop_16_2_result_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, n A],
     y ∈ [1, n A] →
     ∃ l ∈ [1, 2 * (2 * m A)], ∀ h ∈ [1, 2 * (2 * m A)],
      alpha (3 * y - 2) (3 * y + 1) h = (If h = l then 1 else 0)) ∧
   (∀ y ∈ [1, 2 * (2 * m A)],
     y ∈ [1, 2 * (2 * m A)] → alpha 1 (6 * n A + 2) y = 0 ∨ alpha 1 (6 * n A + 2) y = 1) ∧
   (Σ place ∈ [1, 2 * (2 * m A)], If alpha 1 (6 * n A + 2) place ≠ 0 then 1 else 0) = m A →
   (∀ i ∈ [1, n A], ∃ l ∈ [1, 2 * (2 * m A)], ∀ h ∈ [1, 2 * (2 * m A)],
     alpha (3 * i - 2) (3 * i + 1) h = (If h = l then 1 else 0)) ∧
   (Σ place ∈ [1, 2 * (2 * m A)], If alpha 1 (6 * n A + 2) place ≠ 0 then 1 else 0) = m A ∧
   (∀ l ∈ [1, 2 * (2 * m A)], alpha 1 (6 * n A + 2) l ∈ [0, 1]).

(* A blocker container in a cheap location passes 2n ports of O_j, whatever C_j is. *)
Definition step_prop_16_3_cheap_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     j ∈ [1, L (Phi A)] ∧ y ∈ [1, P (Phi A)] →
     is_on_off_port (Phi A) alpha j y ↔ is_planned A j y) ∧
   j ∈ [1, m A] →
   ports_between (Phi A) alpha j 1 (P (Phi A)) = 2 * n A.

(* The blocker causes x(2n + 1) + (m - x)·2n = 2nm + x lid overstows. *)
Definition step_prop_16_3_sum_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, L (Phi A)],
     (1 ∈ [1, P (Phi A)] ∧ P (Phi A) ∈ [1, P (Phi A)]) ∧ y ∈ [1, L (Phi A)] →
     alpha 1 (P (Phi A)) (L (Phi A) + y) = 0) ∧
   ((∀ i ∈ [1, n A], ∃ l ∈ [1, 2 * L (Phi A)], ∀ h ∈ [1, 2 * L (Phi A)],
      alpha (3 * i - 2) (3 * i + 1) h = (If h = l then 1 else 0)) ∧
    (Σ place ∈ [1, 2 * L (Phi A)], If alpha 1 (P (Phi A)) place ≠ 0 then 1 else 0) = m A ∧
    (∀ l ∈ [1, 2 * L (Phi A)], alpha 1 (P (Phi A)) l ∈ [0, 1])) ∧
   (∀ y ∈ [1, L (Phi A)],
     y ∈ [1, L (Phi A)] ∧ m A < y → ports_between (Phi A) alpha y 1 (P (Phi A)) = 2 * n A + 1) ∧
   (∀ y ∈ [1, m A], y ∈ [1, m A] → ports_between (Phi A) alpha y 1 (P (Phi A)) = 2 * n A) →
   overstows_by (Phi A) alpha 1 (P (Phi A)) = 2 * m A * n A + expensive A alpha.

(* So there are at least 2nm + x lid overstows in all. *)
Definition step_prop_16_3_result_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
      equation_9 A y y' y'' = 0) ∧
    (∀ y ∈ [1, n A],
      y ∈ [1, n A] →
      ∃ l ∈ [1, 2 * L (Phi A)], ∀ h ∈ [1, 2 * L (Phi A)],
       alpha (3 * y - 2) (3 * y + 1) h = (If h = l then 1 else 0)) ∧
    overstows_by (Phi A) alpha 1 (P (Phi A)) = 2 * m A * n A + expensive A alpha ∧
    is_assignment (Phi A) alpha →
    overstows_by (Phi A) alpha 1 (P (Phi A)) = 2 * m A * n A + expensive A alpha ∧
    2 * m A * n A + expensive A alpha ≤ lid_overstows (Phi A) alpha) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha → is_assignment (Phi A) alpha).

(* Above a set that holds s_i, e_i passes no port of O_j. *)
Definition step_prop_16_4_in_set_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ alpha : Z → Z → Z → Z, ∀ i : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     j ∈ [1, L (Phi A)] ∧ y ∈ [1, P (Phi A)] →
     is_on_off_port (Phi A) alpha j y ↔ is_planned A j y) ∧
   i ∈ [1, n A] ∧
   j ∈ [1, m A] ∧
   contains A i j →
   ports_between (Phi A) alpha j (3 * i - 2) (3 * i + 1) = 0.

(* Above any other set, e_i passes the ports 3i - 1 and 3i of O_j. *)
Definition step_prop_16_4_not_in_set_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ alpha : Z → Z → Z → Z, ∀ i : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     j ∈ [1, L (Phi A)] ∧ y ∈ [1, P (Phi A)] →
     is_on_off_port (Phi A) alpha j y ↔ is_planned A j y) ∧
   i ∈ [1, n A] ∧
   j ∈ [1, m A] ∧
   ¬ contains A i j →
   ports_between (Phi A) alpha j (3 * i - 2) (3 * i + 1) = 2.

(* In an expensive location, e_i passes the ports 3i - 1 and 3i of O_j. *)
Definition step_prop_16_4_expensive_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ alpha : Z → Z → Z → Z, ∀ i : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     j ∈ [1, L (Phi A)] ∧ y ∈ [1, P (Phi A)] →
     is_on_off_port (Phi A) alpha j y ↔ is_planned A j y) ∧
   i ∈ [1, n A] ∧
   j ∈ [1, L (Phi A)] ∧
   m A < j →
   ports_between (Phi A) alpha j (3 * i - 2) (3 * i + 1) = 2.

(* e_i causes 0 lid overstows above a set that holds s_i, and 2 anywhere else over deck. *)
Definition step_prop_16_4_result_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ alpha : Z → Z → Z → Z, ∀ j : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (i ∈ [1, n A] →
    ∃ l ∈ [1, 2 * L (Phi A)], ∀ h ∈ [1, 2 * L (Phi A)],
     alpha (3 * i - 2) (3 * i + 1) h = (If h = l then 1 else 0)) ∧
   (i ∈ [1, n A] ∧ j ∈ [1, m A] ∧ contains A i j →
    ports_between (Phi A) alpha j (3 * i - 2) (3 * i + 1) = 0) ∧
   (i ∈ [1, n A] ∧ j ∈ [1, m A] ∧ ¬ contains A i j →
    ports_between (Phi A) alpha j (3 * i - 2) (3 * i + 1) = 2) ∧
   (i ∈ [1, n A] ∧ j ∈ [1, L (Phi A)] ∧ m A < j →
    ports_between (Phi A) alpha j (3 * i - 2) (3 * i + 1) = 2) ∧
   i ∈ [1, n A] ∧
   j ∈ [1, L (Phi A)] ∧
   alpha (3 * i - 2) (3 * i + 1) j ≠ 0 →
   overstows_by (Phi A) alpha (3 * i - 2) (3 * i + 1) = (If j ≤ m A ∧ contains A i j then 0 else 2).

(* α_K puts each e_i above a set that holds s_i. *)
Definition step_prop_17_well_placed_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop, ∀ i : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ is_cover A K ∧ i ∈ [1, n A] →
   ¬ is_out_of_place A (corresponding_assignment A K) i.

(* So no element transport causes a lid overstow. *)
Definition step_prop_17_elements_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop, ∀ i : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (is_cover A K → is_legal (Phi A) (corresponding_assignment A K)) ∧
   (∀ y ∈ [1, L (Phi A)],
     is_legal (Phi A) (corresponding_assignment A K) ∧
     i ∈ [1, n A] ∧
     y ∈ [1, L (Phi A)] ∧
     corresponding_assignment A K (3 * i - 2) (3 * i + 1) y ≠ 0 →
     overstows_by (Phi A) (corresponding_assignment A K) (3 * i - 2) (3 * i + 1)
     = (If y ≤ m A ∧ contains A i y then 0 else 2)) ∧
   (is_cover A K ∧ i ∈ [1, n A] → ¬ is_out_of_place A (corresponding_assignment A K) i) ∧
   is_cover A K ∧
   i ∈ [1, n A] →
   overstows_by (Phi A) (corresponding_assignment A K) (3 * i - 2) (3 * i + 1) = 0.

(* α_K has the blocker in |K| expensive locations. *)
Definition step_prop_17_x_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧ m A ≥ 1 → expensive A (corresponding_assignment A K) = size A K.

(* So the blocker causes 2nm + |K| lid overstows. *)
Definition step_prop_17_blocker_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (is_cover A K → is_legal (Phi A) (corresponding_assignment A K)) ∧
   (is_legal (Phi A) (corresponding_assignment A K) →
    overstows_by (Phi A) (corresponding_assignment A K) 1 (P (Phi A))
    = 2 * m A * n A + expensive A (corresponding_assignment A K)) ∧
   expensive A (corresponding_assignment A K) = size A K ∧
   is_cover A K →
   overstows_by (Phi A) (corresponding_assignment A K) 1 (P (Phi A)) = 2 * m A * n A + size A K.

(* Pre-placed transports cause no lid overstows, so #LO is the sum over the free ones. *)
Definition step_prop_17_preplaced_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
      equation_9 A y y' y'' = 0) ∧
    equation_5 (Phi A) alpha →
    lid_overstows (Phi A) alpha
    = overstows_by (Phi A) alpha 1 (P (Phi A)) +
      (Σ i ∈ [1, n A], overstows_by (Phi A) alpha (3 * i - 2) (3 * i + 1))) ∧
   (n A ≥ 0 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha → equation_5 (Phi A) alpha).

(* If K is a cover of at most k sets, α_K is legal and causes at most k' lid overstows. *)
Definition step_prop_17_result_statement : Prop :=
  ∀ A : SetCover, ∀ K : Z → Prop,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (is_cover A K → is_legal (Phi A) (corresponding_assignment A K)) ∧
   (∀ y ∈ [1, n A],
     is_cover A K ∧ y ∈ [1, n A] →
     overstows_by (Phi A) (corresponding_assignment A K) (3 * y - 2) (3 * y + 1) = 0) ∧
   (is_cover A K →
    overstows_by (Phi A) (corresponding_assignment A K) 1 (P (Phi A)) = 2 * m A * n A + size A K) ∧
   (is_legal (Phi A) (corresponding_assignment A K) →
    lid_overstows (Phi A) (corresponding_assignment A K)
    = overstows_by (Phi A) (corresponding_assignment A K) 1 (P (Phi A)) +
      (Σ i ∈ [1, n A],
        overstows_by (Phi A) (corresponding_assignment A K) (3 * i - 2) (3 * i + 1))) ∧
   is_cover A K ∧
   size A K ≤ k A →
   is_legal (Phi A) (corresponding_assignment A K) ∧
   lid_overstows (Phi A) (corresponding_assignment A K) ≤ allowed (Phi A).

(* If β costs 2nm + μ and no more than a legal assignment within k', then μ ≤ k. *)
Definition step_prop_18_mu_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   lid_overstows (Phi A) alpha ≤ allowed (Phi A) ∧
   lid_overstows (Phi A) beta ≤ lid_overstows (Phi A) alpha →
   lid_overstows (Phi A) beta - 2 * m A * n A ≤ k A.

(* x ≤ μ for β. *)
Definition step_prop_18_x_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (overstows_by (Phi A) beta 1 (P (Phi A)) = 2 * m A * n A + expensive A beta ∧
    2 * m A * n A + expensive A beta ≤ lid_overstows (Phi A) beta) →
   expensive A beta ≤ lid_overstows (Phi A) beta - 2 * m A * n A.

(* A misplaced element transport e_i' causes 2 lid overstows. *)
Definition step_prop_18_pays_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, L (Phi A)],
     (3 * i - 2 ∈ [1, P (Phi A)] ∧ 3 * i + 1 ∈ [1, P (Phi A)]) ∧ y ∈ [1, L (Phi A)] →
     beta (3 * i - 2) (3 * i + 1) (L (Phi A) + y) = 0) ∧
   (i ∈ [1, n A] →
    ∃ l ∈ [1, 2 * L (Phi A)], ∀ h ∈ [1, 2 * L (Phi A)],
     beta (3 * i - 2) (3 * i + 1) h = (If h = l then 1 else 0)) ∧
   (∀ y ∈ [1, L (Phi A)],
     i ∈ [1, n A] ∧ y ∈ [1, L (Phi A)] ∧ beta (3 * i - 2) (3 * i + 1) y ≠ 0 →
     overstows_by (Phi A) beta (3 * i - 2) (3 * i + 1)
     = (If y ≤ m A ∧ contains A i y then 0 else 2)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i →
   overstows_by (Phi A) beta (3 * i - 2) (3 * i + 1) = 2.

(* A is in MSC*, so some set C_j' holds s_i'. *)
Definition step_prop_18_holder_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z,
   n A ≥ 0 ∧ m A ≥ 1 ∧ is_star A ∧ i ∈ [1, n A] → ∃ x ∈ [1, m A], contains A i x.

(* If l_j'^o has no blocker container, moving e_i' there gives a legal assignment. *)
Definition step_prop_18_first_exchange_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z,
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
      equation_9 A y y' y'' = 0) ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, 2 * L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, 2 * L (Phi A)] ∧ beta y y' y'' ≠ 0 →
      y'' ≤ L (Phi A) ∧ (beta 1 (P (Phi A)) y'' = 0 ∨ (y = 1 ∧ y' = P (Phi A)))) ∧
    (∀ y ∈ [1, 2 * L (Phi A)],
      y ∈ [1, 2 * L (Phi A)] → beta 1 (P (Phi A)) y = 0 ∨ beta 1 (P (Phi A)) y = 1) ∧
    is_assignment (Phi A) beta ∧
    equation_5 (Phi A) beta ∧
    equation_6 (Phi A) beta ∧
    i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j = 0 →
    is_legal (Phi A) (first_exchange beta i j)) ∧
   (n A ≥ 0 ∧
    m A ≥ 1 ∧
    is_legal (Phi A) beta ∧
    i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j = 0 →
    is_assignment (Phi A) beta ∧ equation_5 (Phi A) beta ∧ equation_6 (Phi A) beta).

(* That move saves 2 lid overstows. *)
Definition step_prop_18_first_saving_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     beta y y' (L (Phi A) + y'') = 0) ∧
   (∀ y ∈ [1, n A],
     y ∈ [1, n A] →
     ∃ l ∈ [1, 2 * L (Phi A)], ∀ h ∈ [1, 2 * L (Phi A)],
      beta (3 * y - 2) (3 * y + 1) h = (If h = l then 1 else 0)) ∧
   (i ∈ [1, n A] ∧ is_out_of_place A beta i →
    overstows_by (Phi A) beta (3 * i - 2) (3 * i + 1) = 2) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     y ∈ [1, n A] ∧ y' ∈ [1, L (Phi A)] ∧ beta (3 * y - 2) (3 * y + 1) y' ≠ 0 →
     overstows_by (Phi A) beta (3 * y - 2) (3 * y + 1)
     = (If y' ≤ m A ∧ contains A y y' then 0 else 2)) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     is_legal (Phi A) (first_exchange beta i j) ∧
     y ∈ [1, n A] ∧
     y' ∈ [1, L (Phi A)] ∧
     first_exchange beta i j (3 * y - 2) (3 * y + 1) y' ≠ 0 →
     overstows_by (Phi A) (first_exchange beta i j) (3 * y - 2) (3 * y + 1)
     = (If y' ≤ m A ∧ contains A y y' then 0 else 2)) ∧
   overstows_by (Phi A) beta 1 (P (Phi A)) = 2 * m A * n A + expensive A beta ∧
   (is_legal (Phi A) (first_exchange beta i j) →
    overstows_by (Phi A) (first_exchange beta i j) 1 (P (Phi A))
    = 2 * m A * n A + expensive A (first_exchange beta i j)) ∧
   lid_overstows (Phi A) beta
   = overstows_by (Phi A) beta 1 (P (Phi A)) +
     (Σ i' ∈ [1, n A], overstows_by (Phi A) beta (3 * i' - 2) (3 * i' + 1)) ∧
   (is_legal (Phi A) (first_exchange beta i j) →
    lid_overstows (Phi A) (first_exchange beta i j)
    = overstows_by (Phi A) (first_exchange beta i j) 1 (P (Phi A)) +
      (Σ i' ∈ [1, n A], overstows_by (Phi A) (first_exchange beta i j) (3 * i' - 2) (3 * i' + 1))) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j = 0 →
    is_legal (Phi A) (first_exchange beta i j)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j = 0 →
   lid_overstows (Phi A) (first_exchange beta i j) = lid_overstows (Phi A) beta - 2.

(* So if no assignment beats β, it has a blocker container in l_j'^o. *)
Definition step_prop_18_blocked_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ beta : Z → Z → Z → Z, ∀ j : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j = 0 →
    is_legal (Phi A) (first_exchange beta i j)) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j = 0 →
    lid_overstows (Phi A) (first_exchange beta i j) = lid_overstows (Phi A) beta - 2) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j →
   is_optimal A beta → beta 1 (P (Phi A)) j ≠ 0.

(* Then there is a last location over deck without a blocker container, and it is expensive. *)
Definition step_prop_18_last_location_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ j : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, 2 * m A],
     (1 ∈ [1, 6 * n A + 2] ∧ 6 * n A + 2 ∈ [1, 6 * n A + 2]) ∧ y ∈ [1, 2 * m A] →
     beta 1 (6 * n A + 2) (2 * m A + y) = 0) ∧
   (Σ place ∈ [1, 2 * (2 * m A)], If beta 1 (6 * n A + 2) place ≠ 0 then 1 else 0) = m A ∧
   j ∈ [1, m A] ∧
   beta 1 (6 * n A + 2) j ≠ 0 →
   ∃ r : Z, is_last_without_blocker A beta r ∧ m A < r.

(* The blocker then causes 1 lid overstow more. *)
Definition step_prop_18_second_blocker_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ j : Z, ∀ i : Z, ∀ r : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, 2 * L (Phi A)],
     y ∈ [1, 2 * L (Phi A)] → beta 1 (P (Phi A)) y = 0 ∨ beta 1 (P (Phi A)) y = 1) ∧
   (j ∈ [1, m A] ∧ beta 1 (P (Phi A)) j ≠ 0 →
    ∃ r' : Z, is_last_without_blocker A beta r' ∧ m A < r') ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (second_exchange A beta i j r)) ∧
   overstows_by (Phi A) beta 1 (P (Phi A)) = 2 * m A * n A + expensive A beta ∧
   (is_legal (Phi A) (second_exchange A beta i j r) →
    overstows_by (Phi A) (second_exchange A beta i j r) 1 (P (Phi A))
    = 2 * m A * n A + expensive A (second_exchange A beta i j r)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r →
   overstows_by (Phi A) (second_exchange A beta i j r) 1 (P (Phi A))
   = overstows_by (Phi A) beta 1 (P (Phi A)) + 1.

(* e_i' then causes 2 lid overstows fewer, and the other element transports as many as before. *)
Definition step_prop_18_second_elements_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z, ∀ r : Z, ∀ h : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     beta y y' (L (Phi A) + y'') = 0) ∧
   (∀ y ∈ [1, n A],
     y ∈ [1, n A] →
     ∃ l ∈ [1, 2 * L (Phi A)], ∀ h' ∈ [1, 2 * L (Phi A)],
      beta (3 * y - 2) (3 * y + 1) h' = (If h' = l then 1 else 0)) ∧
   (i ∈ [1, n A] ∧ is_out_of_place A beta i →
    overstows_by (Phi A) beta (3 * i - 2) (3 * i + 1) = 2) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     y ∈ [1, n A] ∧ y' ∈ [1, L (Phi A)] ∧ beta (3 * y - 2) (3 * y + 1) y' ≠ 0 →
     overstows_by (Phi A) beta (3 * y - 2) (3 * y + 1)
     = (If y' ≤ m A ∧ contains A y y' then 0 else 2)) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     is_legal (Phi A) (second_exchange A beta i j r) ∧
     y ∈ [1, n A] ∧
     y' ∈ [1, L (Phi A)] ∧
     second_exchange A beta i j r (3 * y - 2) (3 * y + 1) y' ≠ 0 →
     overstows_by (Phi A) (second_exchange A beta i j r) (3 * y - 2) (3 * y + 1)
     = (If y' ≤ m A ∧ contains A y y' then 0 else 2)) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (second_exchange A beta i j r)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r ∧
   h ∈ [1, n A] →
   overstows_by (Phi A) beta (3 * h - 2) (3 * h + 1) -
   overstows_by (Phi A) (second_exchange A beta i j r) (3 * h - 2) (3 * h + 1)
   = 2 * (If h = i then 1 else 0).

(* So the second exchange saves 1 lid overstow. *)
Definition step_prop_18_second_saving_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z, ∀ r : Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   lid_overstows (Phi A) beta
   = overstows_by (Phi A) beta 1 (P (Phi A)) +
     (Σ i' ∈ [1, n A], overstows_by (Phi A) beta (3 * i' - 2) (3 * i' + 1)) ∧
   (is_legal (Phi A) (second_exchange A beta i j r) →
    lid_overstows (Phi A) (second_exchange A beta i j r)
    = overstows_by (Phi A) (second_exchange A beta i j r) 1 (P (Phi A)) +
      (Σ i' ∈ [1, n A],
        overstows_by (Phi A) (second_exchange A beta i j r) (3 * i' - 2) (3 * i' + 1))) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (second_exchange A beta i j r)) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    overstows_by (Phi A) (second_exchange A beta i j r) 1 (P (Phi A))
    = overstows_by (Phi A) beta 1 (P (Phi A)) + 1) ∧
   (∀ y ∈ [1, n A],
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     j ∈ [1, m A] ∧
     contains A i j ∧
     beta 1 (P (Phi A)) j ≠ 0 ∧
     is_last_without_blocker A beta r ∧
     y ∈ [1, n A] →
     overstows_by (Phi A) beta (3 * y - 2) (3 * y + 1) -
     overstows_by (Phi A) (second_exchange A beta i j r) (3 * y - 2) (3 * y + 1)
     = 2 * (If y = i then 1 else 0)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r →
   lid_overstows (Phi A) (second_exchange A beta i j r) = lid_overstows (Phi A) beta - 1.

(* So an optimal β has every e_i above a set that holds s_i. *)
Definition step_prop_18_well_placed_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (is_star A ∧ i ∈ [1, n A] → ∃ x ∈ [1, m A], contains A i x) ∧
   (∀ y ∈ [1, m A],
     is_legal (Phi A) beta ∧ y ∈ [1, m A] ∧ beta 1 (P (Phi A)) y ≠ 0 →
     ∃ r : Z, is_last_without_blocker A beta r ∧ m A < r) ∧
   (∀ y ∈ [1, m A],
     is_legal (Phi A) beta ∧
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     y ∈ [1, m A] ∧
     contains A i y →
     is_optimal A beta → beta 1 (P (Phi A)) y ≠ 0) ∧
   (∀ y ∈ [1, m A], ∀ y' : Z,
     is_legal (Phi A) beta ∧
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     y ∈ [1, m A] ∧
     contains A i y ∧
     beta 1 (P (Phi A)) y ≠ 0 ∧
     is_last_without_blocker A beta y' →
     is_legal (Phi A) (second_exchange A beta i y y')) ∧
   (∀ y ∈ [1, m A], ∀ y' : Z,
     is_legal (Phi A) beta ∧
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     y ∈ [1, m A] ∧
     contains A i y ∧
     beta 1 (P (Phi A)) y ≠ 0 ∧
     is_last_without_blocker A beta y' →
     lid_overstows (Phi A) (second_exchange A beta i y y') = lid_overstows (Phi A) beta - 1) ∧
   is_star A ∧
   is_optimal A beta ∧
   i ∈ [1, n A] →
   ¬ is_out_of_place A beta i.

(* The sets that then have an element transport above them are a cover K. *)
Definition step_prop_18_cover_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, n A],
     y ∈ [1, n A] →
     ∃ l ∈ [1, 2 * (2 * m A)], ∀ h ∈ [1, 2 * (2 * m A)],
      beta (3 * y - 2) (3 * y + 1) h = (If h = l then 1 else 0)) ∧
   (∀ y ∈ [1, n A], is_star A ∧ is_optimal A beta ∧ y ∈ [1, n A] → ¬ is_out_of_place A beta y) ∧
   is_star A ∧
   is_optimal A beta →
   is_cover A (carries_an_element A beta).

(* The blocker is in m - x cheap locations. *)
Definition step_prop_18_cheap_blockers_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, 2 * m A],
     (1 ∈ [1, 6 * n A + 2] ∧ 6 * n A + 2 ∈ [1, 6 * n A + 2]) ∧ y ∈ [1, 2 * m A] →
     beta 1 (6 * n A + 2) (2 * m A + y) = 0) ∧
   (Σ place ∈ [1, 2 * (2 * m A)], If beta 1 (6 * n A + 2) place ≠ 0 then 1 else 0) = m A →
   (Σ place ∈ [1, m A], If beta 1 (6 * n A + 2) place ≠ 0 then 1 else 0) = m A - expensive A beta.

(* No element transport is in one of those, so |K| ≤ x. *)
Definition step_prop_18_size_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, 6 * n A + 2], ∀ y' ∈ [1, 6 * n A + 2], ∀ y'' ∈ [1, 2 * (2 * m A)],
     (y ∈ [1, 6 * n A + 2] ∧ y' ∈ [1, 6 * n A + 2]) ∧ y'' ∈ [1, 2 * (2 * m A)] ∧ beta y y' y'' ≠ 0 →
     y'' ≤ 2 * m A ∧ (beta 1 (6 * n A + 2) y'' = 0 ∨ (y = 1 ∧ y' = 6 * n A + 2))) ∧
   (Σ place ∈ [1, m A], If beta 1 (6 * n A + 2) place ≠ 0 then 1 else 0) = m A - expensive A beta →
   size A (carries_an_element A beta) ≤ expensive A beta.

(* If a legal assignment is within k', then |K| ≤ x ≤ μ ≤ k, so A is a yes-instance. *)
Definition step_prop_18_result_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y : Z → Z → Z → Z,
     lid_overstows (Phi A) alpha ≤ allowed (Phi A) ∧
     lid_overstows (Phi A) y ≤ lid_overstows (Phi A) alpha →
     lid_overstows (Phi A) y - 2 * m A * n A ≤ k A) ∧
   (∀ y : Z → Z → Z → Z,
     is_legal (Phi A) y → expensive A y ≤ lid_overstows (Phi A) y - 2 * m A * n A) ∧
   (∀ y : Z → Z → Z → Z,
     is_legal (Phi A) y ∧ is_star A ∧ is_optimal A y → is_cover A (carries_an_element A y)) ∧
   (∀ y : Z → Z → Z → Z, is_legal (Phi A) y → size A (carries_an_element A y) ≤ expensive A y) ∧
   is_star A ∧
   is_legal (Phi A) alpha ∧
   lid_overstows (Phi A) alpha ≤ allowed (Phi A) →
   (∃ beta : Z → Z → Z → Z,
     is_optimal A beta ∧
     is_cover A (carries_an_element A beta) ∧
     size A (carries_an_element A beta) ≤ expensive A beta ∧
     expensive A beta ≤ lid_overstows (Phi A) beta - 2 * m A * n A ∧
     lid_overstows (Phi A) beta - 2 * m A * n A ≤ k A) ∧
   set_cover_is_yes A.

(* If A is a yes-instance, so is Φ(A). *)
Definition step_prop_19_forward_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y : Z → Prop,
     is_cover A y ∧ size A y ≤ k A →
     is_legal (Phi A) (corresponding_assignment A y) ∧
     lid_overstows (Phi A) (corresponding_assignment A y) ≤ allowed (Phi A)) ∧
   k A ≥ 0 ∧
   set_cover_is_yes A →
   ∃ a : Z → Z → Z → Z, is_assignment (Phi A) a ∧ lid_overstows (Phi A) a ≤ allowed (Phi A).

(* A is a yes-instance if and only if Φ(A) is. *)
Definition step_prop_19_result_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 0 ∧
   m A ≥ 1 ∧
   (∀ y : Z → Z → Z → Z,
     k A ≥ 1 ∧ is_star A ∧ is_assignment (Phi A) y ∧ lid_overstows (Phi A) y ≤ allowed (Phi A) →
     set_cover_is_yes A) ∧
   (k A ≥ 0 ∧ set_cover_is_yes A →
    ∃ a : Z → Z → Z → Z, is_assignment (Phi A) a ∧ lid_overstows (Phi A) a ≤ allowed (Phi A)) ∧
   k A ≥ 1 ∧
   is_star A →
   set_cover_is_yes A ↔
   (∃ a : Z → Z → Z → Z, is_assignment (Phi A) a ∧ lid_overstows (Phi A) a ≤ allowed (Phi A)).

(* As repaired, from its premises: lemma-10.free-load. *)
Definition step_lemma_10_free_load_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z, ∀ i : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ p ∈ [1, 6 * n A + 2] ∧ 3 * i - 2 ≤ p ∧ p ≤ 3 * i →
   free_containers A (3 * i - 2) (3 * i + 1) + free_containers A 1 (6 * n A + 2) ≤ 1 + m A.

(* As repaired, from its premises: lemma-10.load. *)
Definition step_lemma_10_load_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y : Z,
     p ∈ [1, P (Phi A)] ∧ 3 * y - 2 ≤ p ∧ p ≤ 3 * y →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then free_containers A s e else 0)
     ≤ free_containers A (3 * y - 2) (3 * y + 1) + free_containers A 1 (P (Phi A))) ∧
   (∀ y : Z,
     p ∈ [1, P (Phi A)] ∧ 3 * y - 2 ≤ p ∧ p ≤ 3 * y →
     free_containers A (3 * y - 2) (3 * y + 1) + free_containers A 1 (P (Phi A)) ≤ 1 + m A) ∧
   (p ∈ [1, P (Phi A)] →
    (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
      If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e
      then (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
      else 0)
    ≤ L (Phi A)) ∧
   (∀ y : Z, ∀ y' : Z, free_containers A y y' ≠ 0 → ¬ is_preplaced (Phi A) y y') ∧
   p ∈ [1, P (Phi A)] →
   (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
     If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e
     then free_containers A s e + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
     else 0)
   ≤ 1 + 3 * m A.

(* As repaired, from its premises: lemma-10.vessel. *)
Definition step_lemma_10_vessel_repaired_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     y ∈ [1, P (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ y ∧ y < e
       then free_containers A s e + (Σ x ∈ [1, 2 * L (Phi A)], equation_9 A s e x)
       else 0)
     ≤ 1 + 3 * m A) →
   condition_3 (Phi A).

(* As repaired, from its premises: lemma-11.cases. *)
Definition step_lemma_11_cases_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, L (Phi A)],
     y ∈ [1, L (Phi A)] →
     (free_containers A s e ≠ 0 → has_residue s 1) ∧
     (is_planned A y s ∧ has_residue s 1 → s = 1 ∨ s = P (Phi A) - 1)) ∧
   is_preplaced (Phi A) s e →
   in_three_cases A s e.

(* As repaired, from its premises: lemma-11.not-free. *)
Definition step_lemma_11_not_free_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 1 ∧ m A ≥ 1 ∧ in_three_cases A s e → free_containers A s e = 0.

(* As repaired, from its premises: lemma-11.disjoint. *)
Definition step_lemma_11_disjoint_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ s : Z, ∀ e : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (is_preplaced (Phi A) s e → in_three_cases A s e) ∧
   (in_three_cases A s e → free_containers A s e = 0) ∧
   free_containers A s e ≠ 0 →
   ¬ is_preplaced (Phi A) s e.

(* As repaired, from its premises: lemma-11.only-planned. *)
Definition step_lemma_11_only_planned_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ j : Z, ∀ p : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     alpha y y' (L (Phi A) + y'') = 0) ∧
   j ∈ [1, L (Phi A)] ∧
   p ∈ [1, P (Phi A)] ∧
   is_on_off_port (Phi A) alpha j p →
   is_planned A j p.

(* As repaired, from its premises: prop-16.1.on-deck. *)
Definition step_prop_16_1_on_deck_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z, ∀ s : Z, ∀ e : Z, ∀ j : Z,
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
      y ∈ [1, n A] ∧ y' ∈ [1, L (Phi A)] →
      alpha (3 * y - 2) (3 * y + 1) (L (Phi A) + y') = 0 ∧
      alpha 1 (P (Phi A)) (L (Phi A) + y') = 0) ∧
    equation_5 (Phi A) alpha ∧
    (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧
    j ∈ [1, L (Phi A)] →
    alpha s e (L (Phi A) + j) = 0) ∧
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    is_legal (Phi A) alpha ∧
    (s ∈ [1, P (Phi A)] ∧ e ∈ [1, P (Phi A)]) ∧
    j ∈ [1, L (Phi A)] →
    equation_5 (Phi A) alpha).

(* As repaired, from its premises: prop-16.1.capacity. *)
Definition step_prop_16_1_capacity_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ p : Z, ∀ l : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
      equation_9 A y y' y'' = 0) ∧
    (p ∈ [1, P (Phi A)] ∧ l ∈ [L (Phi A) + 1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e l else 0) ∈ [0, 1]) ∧
    equation_7 (Phi A) alpha ∧
    p ∈ [1, P (Phi A)] ∧
    l ∈ [1, 2 * L (Phi A)] →
    (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
      If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e l + alpha s e l else 0)
    ≤ 1 ∧
    (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
      If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then alpha s e l else 0)
    ≤ (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
        If is_transport (Phi A) s e ∧ s ≤ p ∧ p < e then equation_9 A s e l + alpha s e l else 0)) ∧
   (n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ p ∈ [1, P (Phi A)] ∧ l ∈ [1, 2 * L (Phi A)] →
    equation_7 (Phi A) alpha).

(* As repaired, from its premises: prop-16.1.apart. *)
Definition step_prop_16_1_apart_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ j : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    (3 * i ∈ [1, P (Phi A)] ∧ j ∈ [1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e
       then equation_9 A s e j + alpha s e j
       else 0)
     ≤ 1 ∧
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e then alpha s e j else 0)
     ≤ (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
         If is_transport (Phi A) s e ∧ s ≤ 3 * i ∧ 3 * i < e
         then equation_9 A s e j + alpha s e j
         else 0)) ∧
    is_assignment (Phi A) alpha ∧
    i ∈ [1, n A] ∧
    j ∈ [1, L (Phi A)] →
    ¬ (alpha 1 (P (Phi A)) j ≠ 0 ∧ alpha (3 * i - 2) (3 * i + 1) j ≠ 0)) ∧
   (n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ i ∈ [1, n A] ∧ j ∈ [1, L (Phi A)] →
    is_assignment (Phi A) alpha).

(* As repaired, from its premises: prop-16.2.port-2. *)
Definition step_prop_16_2_port_2_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ l : Z, ∀ alpha : Z → Z → Z → Z,
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    (2 ∈ [1, P (Phi A)] ∧ l ∈ [1, 2 * L (Phi A)] →
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e then equation_9 A s e l + alpha s e l else 0)
     ≤ 1 ∧
     (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
       If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e then alpha s e l else 0)
     ≤ (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
         If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e
         then equation_9 A s e l + alpha s e l
         else 0)) ∧
    is_assignment (Phi A) alpha ∧
    l ∈ [1, 2 * L (Phi A)] →
    (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
      If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e then alpha s e l else 0)
    ≤ 1 ∧
    is_assignment (Phi A) alpha) ∧
   (n A ≥ 1 ∧ m A ≥ 1 ∧ is_legal (Phi A) alpha ∧ l ∈ [1, 2 * L (Phi A)] →
    is_assignment (Phi A) alpha).

(* As repaired, from its premises: prop-16.2.one-blocker. *)
Definition step_prop_16_2_one_blocker_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ l : Z, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (l ∈ [1, 2 * L (Phi A)] →
    (Σ s ∈ [1, P (Phi A)], Σ e ∈ [1, P (Phi A)],
      If is_transport (Phi A) s e ∧ s ≤ 2 ∧ 2 < e then alpha s e l else 0)
    ≤ 1 ∧
    is_assignment (Phi A) alpha) ∧
   l ∈ [1, 2 * L (Phi A)] →
   alpha 1 (P (Phi A)) l = 0 ∨ alpha 1 (P (Phi A)) l = 1.

(* As repaired, from its premises: prop-16.3.expensive. *)
Definition step_prop_16_3_expensive_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ j : Z, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)],
     j ∈ [1, L (Phi A)] ∧ y ∈ [1, P (Phi A)] →
     is_on_off_port (Phi A) alpha j y ↔ is_planned A j y) ∧
   j ∈ [1, L (Phi A)] ∧
   m A < j →
   ports_between (Phi A) alpha j 1 (P (Phi A)) = 2 * n A + 1.

(* As repaired, from its premises: prop-18.second-exchange. *)
Definition step_prop_18_second_exchange_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ j : Z, ∀ i : Z, ∀ r : Z,
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
      equation_9 A y y' y'' = 0) ∧
    (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, 2 * L (Phi A)],
      (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, 2 * L (Phi A)] ∧ beta y y' y'' ≠ 0 →
      y'' ≤ L (Phi A) ∧ (beta 1 (P (Phi A)) y'' = 0 ∨ (y = 1 ∧ y' = P (Phi A)))) ∧
    (∀ y ∈ [1, 2 * L (Phi A)],
      y ∈ [1, 2 * L (Phi A)] → beta 1 (P (Phi A)) y = 0 ∨ beta 1 (P (Phi A)) y = 1) ∧
    (j ∈ [1, m A] ∧ beta 1 (P (Phi A)) j ≠ 0 →
     ∃ r' : Z, is_last_without_blocker A beta r' ∧ m A < r') ∧
    is_assignment (Phi A) beta ∧
    equation_5 (Phi A) beta ∧
    equation_6 (Phi A) beta ∧
    i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (repaired_exchange A beta i j r)) ∧
   (n A ≥ 1 ∧
    m A ≥ 1 ∧
    is_legal (Phi A) beta ∧
    i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_assignment (Phi A) beta ∧ equation_5 (Phi A) beta ∧ equation_6 (Phi A) beta).

(* As repaired, from its premises: prop-18.second-blocker. *)
Definition step_prop_18_second_blocker_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ j : Z, ∀ i : Z, ∀ r : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, 2 * L (Phi A)],
     y ∈ [1, 2 * L (Phi A)] → beta 1 (P (Phi A)) y = 0 ∨ beta 1 (P (Phi A)) y = 1) ∧
   (j ∈ [1, m A] ∧ beta 1 (P (Phi A)) j ≠ 0 →
    ∃ r' : Z, is_last_without_blocker A beta r' ∧ m A < r') ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (repaired_exchange A beta i j r)) ∧
   overstows_by (Phi A) beta 1 (P (Phi A)) = 2 * m A * n A + expensive A beta ∧
   (is_legal (Phi A) (repaired_exchange A beta i j r) →
    overstows_by (Phi A) (repaired_exchange A beta i j r) 1 (P (Phi A))
    = 2 * m A * n A + expensive A (repaired_exchange A beta i j r)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r →
   overstows_by (Phi A) (repaired_exchange A beta i j r) 1 (P (Phi A))
   = overstows_by (Phi A) beta 1 (P (Phi A)) + 1.

(* As repaired, from its premises: prop-18.second-elements. *)
Definition step_prop_18_second_elements_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z, ∀ r : Z, ∀ h : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y ∈ [1, P (Phi A)], ∀ y' ∈ [1, P (Phi A)], ∀ y'' ∈ [1, L (Phi A)],
     (y ∈ [1, P (Phi A)] ∧ y' ∈ [1, P (Phi A)]) ∧ y'' ∈ [1, L (Phi A)] →
     beta y y' (L (Phi A) + y'') = 0) ∧
   (∀ y ∈ [1, n A],
     y ∈ [1, n A] →
     ∃ l ∈ [1, 2 * L (Phi A)], ∀ h' ∈ [1, 2 * L (Phi A)],
      beta (3 * y - 2) (3 * y + 1) h' = (If h' = l then 1 else 0)) ∧
   (i ∈ [1, n A] ∧ is_out_of_place A beta i →
    overstows_by (Phi A) beta (3 * i - 2) (3 * i + 1) = 2) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     y ∈ [1, n A] ∧ y' ∈ [1, L (Phi A)] ∧ beta (3 * y - 2) (3 * y + 1) y' ≠ 0 →
     overstows_by (Phi A) beta (3 * y - 2) (3 * y + 1)
     = (If y' ≤ m A ∧ contains A y y' then 0 else 2)) ∧
   (∀ y ∈ [1, n A], ∀ y' ∈ [1, L (Phi A)],
     is_legal (Phi A) (repaired_exchange A beta i j r) ∧
     y ∈ [1, n A] ∧
     y' ∈ [1, L (Phi A)] ∧
     repaired_exchange A beta i j r (3 * y - 2) (3 * y + 1) y' ≠ 0 →
     overstows_by (Phi A) (repaired_exchange A beta i j r) (3 * y - 2) (3 * y + 1)
     = (If y' ≤ m A ∧ contains A y y' then 0 else 2)) ∧
   (j ∈ [1, m A] ∧ beta 1 (P (Phi A)) j ≠ 0 →
    ∃ r' : Z, is_last_without_blocker A beta r' ∧ m A < r') ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (repaired_exchange A beta i j r)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r ∧
   h ∈ [1, n A] →
   2 * (If h = i then 1 else 0)
   ≤ overstows_by (Phi A) beta (3 * h - 2) (3 * h + 1) -
     overstows_by (Phi A) (repaired_exchange A beta i j r) (3 * h - 2) (3 * h + 1).

(* As repaired, from its premises: prop-18.second-saving. *)
Definition step_prop_18_second_saving_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ beta : Z → Z → Z → Z, ∀ i : Z, ∀ j : Z, ∀ r : Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   lid_overstows (Phi A) beta
   = overstows_by (Phi A) beta 1 (P (Phi A)) +
     (Σ i' ∈ [1, n A], overstows_by (Phi A) beta (3 * i' - 2) (3 * i' + 1)) ∧
   (is_legal (Phi A) (repaired_exchange A beta i j r) →
    lid_overstows (Phi A) (repaired_exchange A beta i j r)
    = overstows_by (Phi A) (repaired_exchange A beta i j r) 1 (P (Phi A)) +
      (Σ i' ∈ [1, n A],
        overstows_by (Phi A) (repaired_exchange A beta i j r) (3 * i' - 2) (3 * i' + 1))) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    is_legal (Phi A) (repaired_exchange A beta i j r)) ∧
   (i ∈ [1, n A] ∧
    is_out_of_place A beta i ∧
    j ∈ [1, m A] ∧
    contains A i j ∧
    beta 1 (P (Phi A)) j ≠ 0 ∧
    is_last_without_blocker A beta r →
    overstows_by (Phi A) (repaired_exchange A beta i j r) 1 (P (Phi A))
    = overstows_by (Phi A) beta 1 (P (Phi A)) + 1) ∧
   (∀ y ∈ [1, n A],
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     j ∈ [1, m A] ∧
     contains A i j ∧
     beta 1 (P (Phi A)) j ≠ 0 ∧
     is_last_without_blocker A beta r ∧
     y ∈ [1, n A] →
     2 * (If y = i then 1 else 0)
     ≤ overstows_by (Phi A) beta (3 * y - 2) (3 * y + 1) -
       overstows_by (Phi A) (repaired_exchange A beta i j r) (3 * y - 2) (3 * y + 1)) ∧
   i ∈ [1, n A] ∧
   is_out_of_place A beta i ∧
   j ∈ [1, m A] ∧
   contains A i j ∧
   beta 1 (P (Phi A)) j ≠ 0 ∧
   is_last_without_blocker A beta r →
   lid_overstows (Phi A) (repaired_exchange A beta i j r) < lid_overstows (Phi A) beta.

(* As repaired, from its premises: prop-18.well-placed. *)
Definition step_prop_18_well_placed_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ i : Z, ∀ beta : Z → Z → Z → Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (is_star A ∧ i ∈ [1, n A] → ∃ x ∈ [1, m A], contains A i x) ∧
   (∀ y ∈ [1, m A],
     is_legal (Phi A) beta ∧ y ∈ [1, m A] ∧ beta 1 (P (Phi A)) y ≠ 0 →
     ∃ r : Z, is_last_without_blocker A beta r ∧ m A < r) ∧
   (∀ y ∈ [1, m A],
     is_legal (Phi A) beta ∧
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     y ∈ [1, m A] ∧
     contains A i y →
     is_optimal A beta → beta 1 (P (Phi A)) y ≠ 0) ∧
   (∀ y ∈ [1, m A], ∀ y' : Z,
     is_legal (Phi A) beta ∧
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     y ∈ [1, m A] ∧
     contains A i y ∧
     beta 1 (P (Phi A)) y ≠ 0 ∧
     is_last_without_blocker A beta y' →
     is_legal (Phi A) (repaired_exchange A beta i y y')) ∧
   (∀ y ∈ [1, m A], ∀ y' : Z,
     is_legal (Phi A) beta ∧
     i ∈ [1, n A] ∧
     is_out_of_place A beta i ∧
     y ∈ [1, m A] ∧
     contains A i y ∧
     beta 1 (P (Phi A)) y ≠ 0 ∧
     is_last_without_blocker A beta y' →
     lid_overstows (Phi A) (repaired_exchange A beta i y y') < lid_overstows (Phi A) beta) ∧
   is_star A ∧
   is_optimal A beta ∧
   i ∈ [1, n A] →
   ¬ is_out_of_place A beta i.

(* As repaired, from its premises: definition-6.question. *)
Definition step_definition_6_question_repaired_statement : Prop :=
  ∀ A : SetCover, ∀ alpha : Z → Z → Z → Z,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (is_star A ∧ is_legal (Phi A) alpha ∧ lid_overstows (Phi A) alpha ≤ allowed (Phi A) →
    (∃ beta : Z → Z → Z → Z,
      is_optimal A beta ∧
      is_cover A (carries_an_element A beta) ∧
      size A (carries_an_element A beta) ≤ expensive A beta ∧
      expensive A beta ≤ lid_overstows (Phi A) beta - 2 * m A * n A ∧
      lid_overstows (Phi A) beta - 2 * m A * n A ≤ k A) ∧
    set_cover_is_yes A) ∧
   k A ≥ 0 ∧
   is_star A ∧
   is_legal (Phi A) alpha ∧
   lid_overstows (Phi A) alpha ≤ allowed (Phi A) →
   set_cover_is_yes A.

(* As repaired, from its premises: prop-19.forward. *)
Definition step_prop_19_forward_repaired_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y : Z → Prop,
     is_cover A y ∧ size A y ≤ k A →
     is_legal (Phi A) (corresponding_assignment A y) ∧
     lid_overstows (Phi A) (corresponding_assignment A y) ≤ allowed (Phi A)) ∧
   (k A ≥ 0 → is_instance (Phi A)) ∧
   k A ≥ 0 ∧
   set_cover_is_yes A →
   mlo_is_yes (Phi A).

(* As repaired, from its premises: prop-19.result. *)
Definition step_prop_19_result_repaired_statement : Prop :=
  ∀ A : SetCover,
   n A ≥ 1 ∧
   m A ≥ 1 ∧
   (∀ y : Z → Z → Z → Z,
     k A ≥ 0 ∧ is_star A ∧ is_legal (Phi A) y ∧ lid_overstows (Phi A) y ≤ allowed (Phi A) →
     set_cover_is_yes A) ∧
   (k A ≥ 0 ∧ set_cover_is_yes A → mlo_is_yes (Phi A)) ∧
   k A ≥ 0 ∧
   is_star A →
   set_cover_is_yes A ↔ mlo_is_yes (Phi A).

(* As repaired, from its premises: theorem-20.certificate. *)
Definition step_theorem_20_certificate_repaired_statement : Prop :=
  ∀ B : Instance, ∀ alpha : Z → Z → Z → Z,
   is_instance B ∧ is_assignment B alpha →
   (equation_5 B alpha ∧
    equation_6 B alpha ∧
    equation_7 B alpha ∧
    lid_overstows B alpha ≤ allowed B) ↔
   verifier_accepts B alpha.

(* As repaired, from its premises: prop-19.empty-s. *)
Definition step_prop_19_empty_s_repaired_statement : Prop :=
  ∀ A : SetCover,
   n A = 0 ∧ m A ≥ 1 ∧ k A ≥ 0 →
   is_instance (Phi A) ∧
   (is_legal (Phi A) (corresponding_assignment A (fun _ => 0 ≠ 0)) ∧
    lid_overstows (Phi A) (corresponding_assignment A (fun _ => 0 ≠ 0)) ≤ allowed (Phi A)) ∧
   set_cover_is_yes A ∧
   mlo_is_yes (Phi A).
