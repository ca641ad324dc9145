#include "prove/coq/preamble.h"

#include <string_view>

// What stands between « and » is written only for several derivations.
namespace rgbound::coq {
namespace {

constexpr std::string_view definitions_text =
    R"coq((* Written by rgbound, for Coq 8.16. To believe it, read parts 1 and 3, and run coqc on it. *)

From Coq Require Import Bool List BinInt Field_theory InitialRing Ring Ring_polynom Ring_theory Zbool.

(* Part 1. What the words of the theorem mean.
   From the standard library: field_theory lists the laws of a field, gen_phiZ takes an integer
   to its image in a ring, and pow_pos is the power with a positive exponent. *)

Record differential_field := {
  element :> Type;
  zero : element;
  one : element;
  add : element -> element -> element;
  multiply : element -> element -> element;
  subtract : element -> element -> element;
  negate : element -> element;
  divide : element -> element -> element;
  invert : element -> element;
  field_laws : field_theory zero one add multiply subtract negate divide invert eq;
  characteristic_zero : forall n : Z, n <> Z0 -> gen_phiZ zero one add multiply negate n <> zero;
  decidable_equality : forall a b : element, a = b \/ a <> b;
  D : «nat -> »element -> element;
  sum_rule : forall «i »a b, D «i »(add a b) = add (D «i »a) (D «i »b);
  product_rule : forall «i »a b, D «i »(multiply a b) = add (multiply (D «i »a) b) (multiply a (D «i »b))«;
  commutation : forall i j a, D i (D j a) = D j (D i a)»
}.
Arguments D {_}.

Definition integer {K : differential_field} : Z -> K := gen_phiZ (zero K) (one K) (add K) (multiply K) (negate K).
Definition power {K : differential_field} (a : K) (n : positive) : K := pow_pos (multiply K) a n.

Declare Scope element_scope.
Notation "a + b" := (add _ a b) : element_scope.
Notation "a - b" := (subtract _ a b) : element_scope.
Notation "a * b" := (multiply _ a b) : element_scope.
Notation "- a" := (negate _ a) : element_scope.
Notation "a ^ n" := (power a n%positive) : element_scope.

(* A numeral n stands for (integer n). *)
Inductive numeral := Numeral (n : Z).
Definition numeral_value (n : numeral) := let (z) := n in z.
Set Warnings "-via-type-remapping,-via-type-mismatch".
Number Notation element Numeral numeral_value (via numeral mapping [[integer] => Numeral]) : element_scope.
Open Scope element_scope.
)coq";

constexpr std::string_view checker_text = R"coq(
Import ListNotations.

Inductive polynomial :=
| Number (n : Z)
| X (v : positive)
| Sum (p q : polynomial)
| Difference (p q : polynomial)
| Product (p q : polynomial)
| Negative (p : polynomial)
| Power (p : polynomial) (n : positive).

Inductive fact := Zero (p : polynomial) | Nonzero (p : polynomial).
Definition system := list fact.

Fixpoint for_ring p : PExpr Z :=
  match p with
  | Number n => PEc n
  | X v => PEX Z v
  | Sum p q => PEadd (for_ring p) (for_ring q)
  | Difference p q => PEsub (for_ring p) (for_ring q)
  | Product p q => PEmul (for_ring p) (for_ring q)
  | Negative p => PEopp (for_ring p)
  | Power p n => PEpow (for_ring p) (Npos n)
  end.

(* The test that the tactic ring makes. *)
Definition ring_equal p q :=
  let normal p := norm_subst Z0 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool Z.quotrem O [] (for_ring p) in
  Peq Zeq_bool (normal p) (normal q).

Fixpoint same p q :=
  match p, q with
  | Number m, Number n => Z.eqb m n
  | X u, X v => Pos.eqb u v
  | Sum a b, Sum c d | Difference a b, Difference c d | Product a b, Product c d =>
      if same b d then same a c else false
  | Negative a, Negative b => same a b
  | Power a m, Power b n => Pos.eqb m n && same a b
  | _, _ => false
  end.

Lemma same_sound p : forall q, same p q = true -> p = q.
Proof.
  induction p; intros [] H; try discriminate H; try apply andb_prop in H as [];
    f_equal; auto; first [now apply Z.eqb_eq | now apply Pos.eqb_eq].
Qed.

Definition same_fact f g :=
  match f, g with Zero p, Zero q | Nonzero p, Nonzero q => same p q | _, _ => false end.

Definition known (s : system) f :=
  match f with
  | Zero (Number Z0) | Nonzero (Number (Zpos _ | Zneg _)) => true
  | _ => existsb (same_fact f) s
  end.

Definition product_of := fold_right Product (Number 1).

(* One side has a factor that is zero, and the other has none. *)
Definition clash s a b := existsb (fun p => known s (Zero p)) a && forallb (fun p => known s (Nonzero p)) b.

Definition opposite f := match f with Zero p => Nonzero p | Nonzero p => Zero p end.

(* Pairs of a variable and its derivative«, after the number of the derivation». *)
Definition rates := list («nat * »polynomial * polynomial).
«Section Along.
Context (i : nat).
»Definition rate (r : rates) v := find (fun pair => «Nat.eqb (fst (fst pair)) i && »same («snd (»fst pair«)») (X v)) r.

Fixpoint has_rates r p :=
  match p with
  | Number _ => true
  | X v => if rate r v then true else false
  | Sum p q | Difference p q | Product p q => has_rates r p && has_rates r q
  | Negative p | Power p _ => has_rates r p
  end.

Fixpoint derivative_of_power p p' n :=
  match n with
  | xH => p'
  | xO m => Product (Product (Number 2) (Power p m)) (derivative_of_power p p' m)
  | xI m =>
      Product (Power p m) (Sum (Product p' (Power p m)) (Product (Product (Number 2) p) (derivative_of_power p p' m)))
  end.

Fixpoint derivative r p :=
  match p with
  | Number _ => Number 0
  | X v => match rate r v with Some (_, v') => v' | None => Number 0 end
  | Sum p q => Sum (derivative r p) (derivative r q)
  | Difference p q => Difference (derivative r p) (derivative r q)
  | Product p q => Sum (Product (derivative r p) q) (Product p (derivative r q))
  | Negative p => Negative (derivative r p)
  | Power p n => derivative_of_power p (derivative r p) n
  end.
«End Along.
»
(* These unfold to conjunctions, disjunctions and hypotheses as the theorem writes them. *)
Definition given {A} (P : A -> Prop) l (C : Prop) : Prop := fold_right (fun a (rest : Prop) => P a -> rest) C l.
Fixpoint all {A} (P : A -> Prop) l := match l with [] => True | [a] => P a | a :: rest => P a /\ all P rest end.
Fixpoint any {A} (P : A -> Prop) l := match l with [] => False | [a] => P a | a :: rest => P a \/ any P rest end.

Lemma given_Forall {A} (P : A -> Prop) l (C : Prop) : (Forall P l -> C) -> given P l C.
Proof. induction l; simpl; auto. Qed.

Lemma all_Forall {A} (P : A -> Prop) l : all P l <-> Forall P l.
Proof.
  induction l as [|a l IH]; [split; constructor|].
  rewrite Forall_cons_iff, <- IH. destruct l; simpl; tauto.
Qed.

Lemma any_In {A} (P : A -> Prop) l : any P l <-> exists a, In a l /\ P a.
Proof.
  rewrite <- Exists_exists. induction l as [|a l IH]; [now rewrite Exists_nil|].
  rewrite Exists_cons, <- IH. destruct l; simpl; tauto.
Qed.

Section Values.
  Context {K : differential_field} (point : list K)« (i : nat)».
  Let laws := F_R (field_laws K).
  Let operations := Eq_ext (add K) (multiply K) (negate K).
  Let integers := gen_phiZ_morph (Eqsth K) operations laws.
  Add Ring K_is_a_ring : laws.

  Fixpoint value p : K :=
    match p with
    | Number n => integer n
    | X v => BinList.nth (zero K) v point
    | Sum p q => value p + value q
    | Difference p q => value p - value q
    | Product p q => value p * value q
    | Negative p => - value p
    | Power p n => power (value p) n
    end.
  Definition holds f := match f with Zero p => value p = 0 | Nonzero p => value p <> 0 end.
  Definition is_rate (pair : «nat * »polynomial * polynomial) := D «(fst (fst pair)) »(value («snd (»fst pair«)»)) = value (snd pair).

  Lemma ring_equal_sound p q : ring_equal p q = true -> value p = value q.
  Proof.
    assert (E : forall p, value p = PEeval (zero K) (one K) (add K) (multiply K) (subtract K) (negate K)
                                           integer id_phi_N (pow_N (one K) (multiply K)) point (for_ring p)).
    { intro e. induction e; simpl; unfold power; congruence. }
    rewrite !E.
    exact (ring_correct (Eqsth K) operations (Rth_ARth (Eqsth K) operations laws) integers (pow_N_th _ _ (Eqsth K))
                        (Ztriv_div_th (Eqsth K) _) O point [] _ _ I).
  Qed.

  Lemma cancel (a b : K) : a * b = 0 -> a <> 0 -> b = 0.
  Proof.
    intros Hab Ha. transitivity (invert K a * (a * b)).
    - rewrite (Rmul_assoc laws), (Finv_l (field_laws K) a Ha). ring.
    - rewrite Hab. change 0 with (zero K). ring.
  Qed.

  Lemma D_zero : D «i »(zero K) = zero K.
  Proof.
    transitivity (D «i »(zero K + zero K) - D «i »(zero K)); [rewrite sum_rule | rewrite (Radd_0_l laws)]; ring.
  Qed.

  Lemma D_one : D «i »(one K) = zero K.
  Proof.
    transitivity (D «i »(one K * one K) - D «i »(one K)); [rewrite product_rule | rewrite (Rmul_1_l laws)]; ring.
  Qed.

  Lemma D_negate (a : K) : D «i »(- a) = - D «i »a.
  Proof.
    transitivity (D «i »(a + - a) - D «i »a); [rewrite sum_rule | rewrite (Ropp_def laws), D_zero]; ring.
  Qed.

  Lemma D_integer n : D «i »(integer n) = zero K.
  Proof.
    assert (P : forall m, D «i »(integer (Zpos m)) = zero K).
    { apply Pos.peano_ind; [exact D_one|]. intros m IH.
      rewrite Pos2Z.inj_succ. unfold Z.succ, integer in *.
      rewrite (morph_add integers), sum_rule, IH. simpl. rewrite D_one. ring. }
    destruct n as [|m|m]; [exact D_zero | apply P |].
    change (D «i »(- integer (Zpos m)) = zero K). rewrite D_negate, P. ring.
  Qed.

  Lemma derivative_sound r p : Forall is_rate r -> has_rates «i »r p = true -> value (derivative «i »r p) = D «i »(value p).
  Proof.
    intro R. induction p; simpl; intro H; try (apply andb_prop in H as []; rewrite IHp1, IHp2 by assumption).
    - now rewrite D_integer.
    - destruct (rate «i »r v) as [[«[j »u«]» u']|] eqn:E; [|discriminate].
      apply find_some in E as [E «[J%PeanoNat.Nat.eqb_eq »U%same_sound«]%andb_prop»]. simpl in U«, J». subst u« j». symmetry. exact (proj1 (Forall_forall _ _) R _ E).
    - now rewrite sum_rule.
    - now rewrite !(Rsub_def laws), sum_rule, D_negate.
    - now rewrite product_rule.
    - now rewrite D_negate, IHp.
    - specialize (IHp H). unfold power.
      induction n as [n IH|n IH|]; simpl; unfold power; change 2 with (one K + one K);
        rewrite ?product_rule, ?IH, ?IHp; ring.
  Qed.

  Lemma known_sound s f : Forall holds s -> known s f = true -> holds f.
  Proof.
    intro S. assert (L : existsb (same_fact f) s = true -> holds f).
    { intros (g & G & E)%existsb_exists. apply (proj1 (Forall_forall _ _) S) in G.
      destruct f, g; try discriminate E; now rewrite (same_sound _ _ E). }
    destruct f as [[[]| | | | | |]|[[]| | | | | |]]; try exact L; intros _;
      [reflexivity | now apply characteristic_zero ..].
  Qed.

  Lemma clash_sound s a b : Forall holds s -> clash s a b = true -> value (product_of a) <> value (product_of b).
  Proof.
    intros S [A B]%andb_prop. replace (value (product_of a)) with (zero K).
    - apply not_eq_sym. induction b as [|p b IH]; [exact (F_1_neq_0 (field_laws K))|].
      apply andb_prop in B as [P%(known_sound _ _ S) B]. intro E. exact (IH B (cancel _ _ E P)).
    - induction a as [|p a IH]; [discriminate|].
      apply orb_prop in A as [P%(known_sound _ _ S) | A]; simpl in *; [rewrite P | rewrite <- (IH A)];
        change 0 with (zero K); ring.
  Qed.

  Lemma excluded_middle f : holds f \/ holds (opposite f).
  Proof. destruct f as [p|p], (decidable_equality K (value p) 0); simpl; tauto. Qed.

  Lemma without_multiple (a q g : K) : g = 0 -> a + q * g = a.
  Proof. intros ->. change 0 with (zero K). ring. Qed.
End Values.

(* The products of a and of b are equal wherever g is zero. *)
Definition identity a b g := forall (K : differential_field) (point : list K),
  holds point (Zero g) -> value point (product_of a) = value point (product_of b).

Lemma by_cofactor q a b g : ring_equal (product_of a) (Sum (product_of b) (Product q g)) = true -> identity a b g.
Proof. intros E K point G. rewrite (ring_equal_sound point _ _ E). now apply without_multiple. Qed.

(* Under the hypotheses of the theorem, each solution of s solves one of the goals. *)
Definition leads (stated other : rates) (assumed : system) (goals : list system) (s : system) :=
  forall (K : differential_field) (point : list K),
  Forall (is_rate point) (stated ++ other) -> Forall (holds point) (s ++ assumed) -> any (all (holds point)) goals.

Lemma by_place n stated other assumed goals s : nth_error goals n = Some s -> leads stated other assumed goals s.
Proof.
  intros G%nth_error_In K point _ [S _]%Forall_app. apply any_In. exists s. now rewrite all_Forall.
Qed.

(* A proof by cases. Each step acts on the first open case. *)
Inductive step (settled : system -> Prop) :=
| Split (f : fact)
| Derive «(i : nat) »(p p' : polynomial)
| Infer (f : fact) {a b g} (_ : identity a b g)
| To {s} (_ : settled s)
| Absurd (p : polynomial).
Arguments Split {_}. Arguments Derive {_}. Arguments Infer {_} f {a b g}. Arguments To {_ s}. Arguments Absurd {_}.

Fixpoint closes {settled} r (steps : list (step settled)) (open : list system) :=
  match steps, open with
  | _, [] => true
  | [], _ => false
  | Split f :: next, s :: others => closes r next ((f :: s) :: (opposite f :: s) :: others)
  | Derive «i »p p' :: next, s :: others =>
      known s (Zero p) && has_rates «i »r p && ring_equal p' (derivative «i »r p) && closes r next ((Zero p' :: s) :: others)
  | @Infer _ f a b g _ :: next, s :: others =>
      known s (Zero g) && (clash (opposite f :: s) a b || clash (opposite f :: s) b a) &&
      closes r next ((f :: s) :: others)
  | @To _ target _ :: next, s :: others => forallb (known s) target && closes r next others
  | Absurd p :: next, s :: others => known s (Zero p) && known s (Nonzero p) && closes r next others
  end.

Lemma by_steps stated other assumed goals s (steps : list (step (leads stated other assumed goals))) :
  closes (stated ++ other) steps [s ++ assumed] = true -> leads stated other assumed goals s.
Proof.
  intros C K point R S. assert (A := proj2 (proj1 (Forall_app _ _ _) S)).
  assert (O : Exists (Forall (holds point)) [s ++ assumed]) by now left.
  clear S. revert C O. generalize [s ++ assumed]. clear s.
  induction steps as [|first next IH]; intros [|s others] C O; try (now apply Exists_nil in O); [discriminate|].
  apply Exists_cons in O.
  destruct first as [f|«i »p p'|f a b g E|target T|p]; cbn [closes] in C;
    repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H as [] end;
    (destruct O as [S|O]; [|eapply IH; [eassumption | auto]]).
  - apply (IH _ C). destruct (excluded_middle point f); auto.
  - eapply IH; [eassumption|]. left. constructor; [|exact S]. simpl.
    erewrite ring_equal_sound, derivative_sound by eassumption.
    rewrite (known_sound point s (Zero p)) by assumption. apply D_zero.
  - eapply IH; [eassumption|]. left. constructor; [|exact S].
    destruct (excluded_middle point f) as [F|F]; [exact F|].
    assert (V := E K point ltac:(now apply known_sound with s)).
    match goal with H : _ || _ = true |- _ => apply orb_prop in H as [N|N] end;
      apply (clash_sound point) in N; auto; congruence.
  - apply T; trivial. apply Forall_app. split; trivial. apply Forall_forall. intros f F.
    apply (known_sound point s); [exact S|]. revert f F. now apply forallb_forall.
  - exfalso. apply (known_sound point s (Nonzero p)); trivial. now apply (known_sound point s (Zero p)).
Qed.

Lemma as_equivalence {stated other assumed input components} :
  Forall (leads stated other assumed [input]) components -> leads stated other assumed components input ->
  forall (K : differential_field) (point : list K), Forall (is_rate point) other ->
  given (is_rate point) stated (given (holds point) assumed
    (all (holds point) input <-> any (all (holds point)) components)).
Proof.
  intros B F K point O. apply given_Forall. intro R. apply given_Forall. intro A. split.
  - intros S%all_Forall. apply F; now apply Forall_app.
  - intros (s & G & S%all_Forall)%any_In. apply (proj1 (Forall_forall _ _) B s G); now apply Forall_app.
Qed.

Lemma as_implication {stated other assumed input components} :
  leads stated other assumed components input ->
  forall (K : differential_field) (point : list K), Forall (is_rate point) other ->
  given (is_rate point) stated (given (holds point) assumed
    (all (holds point) input -> any (all (holds point)) components)).
Proof.
  intros F K point O. apply given_Forall. intro R. apply given_Forall. intros A S%all_Forall.
  apply F; now apply Forall_app.
Qed.

Lemma as_consequence {stated other assumed} input p :
  leads stated other assumed [] (input ++ [Nonzero p]) ->
  forall (K : differential_field) (point : list K), Forall (is_rate point) other ->
  given (is_rate point) stated (given (holds point) assumed (all (holds point) input -> holds point (Zero p))).
Proof.
  intros F K point O. apply given_Forall. intro R. apply given_Forall. intros A S%all_Forall.
  destruct (excluded_middle point (Zero p)) as [P|P]; [exact P|].
  destruct (F K point); rewrite !Forall_app; auto.
Qed.

«(* Each mixed derivative is defined by one order of its derivations. This brings another into that order. *)
Lemma D_inside {K : differential_field} i l (a : K) : D i (fold_right D a l) = fold_right D (D i a) l.
Proof. induction l as [|j l IH]; simpl; [|rewrite commutation, IH]; reflexivity. Qed.

»Declare Scope polynomial_scope.
Notation "p + q" := (Sum p q) : polynomial_scope.
Notation "p - q" := (Difference p q) : polynomial_scope.
Notation "p * q" := (Product p q) : polynomial_scope.
Notation "- p" := (Negative p) : polynomial_scope.
Notation "p ^ n" := (Power p n%positive) : polynomial_scope.
Definition as_number p := match p with Number n => Some n | _ => None end.
Number Notation polynomial Number as_number : polynomial_scope.
Local Open Scope polynomial_scope.

(* Each computation is left to the kernel, which makes it once, at Qed. *)
Ltac is_goal n := apply (by_place n); reflexivity.
Ltac by_ring q := apply (by_cofactor q); vm_cast_no_check (eq_refl true).
Tactic Notation "by_cases" uconstr(steps) := refine (by_steps _ _ _ _ _ steps _); vm_cast_no_check (eq_refl true).
)coq";

std::string chosen(std::string_view text, bool several) {
    constexpr std::string_view open = "«";
    constexpr std::string_view close = "»";
    std::string result;
    for (std::size_t start = text.find(open); start != std::string_view::npos; start = text.find(open)) {
        result += text.substr(0, start);
        text.remove_prefix(start + open.size());
        if (several) result += text.substr(0, text.find(close));
        text.remove_prefix(text.find(close) + close.size());
    }
    return result.append(text);
}

}  // namespace

std::string definitions(bool several) { return chosen(definitions_text, several); }

std::string checker(bool several) { return chosen(checker_text, several); }

}  // namespace rgbound::coq
