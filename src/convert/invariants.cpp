#include "convert/invariants.h"

#include <algorithm>
#include <set>

#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/detail/evidence.h"
#include "rgbound/chains/images.h"
#include "rgbound/contracts/cofactors.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/differential/coherence.h"
#include "rgbound/differential/free.h"

namespace rgbound {
namespace {

constexpr Contract convert_input{"convert.input", "the input is a characteristic set of its ideal"};
constexpr Contract convert_algebraic{"convert.algebraic",
                                     "an algebraic phase differentiates nothing, and brings in no derivative"};
constexpr Contract convert_same_ideal{"convert.same_ideal", "each step towards the new order keeps the ideal"};
constexpr Contract convert_invariant{"convert.invariant", "the pending chains and the pairs found decompose the input"};
constexpr Contract convert_dimension{"convert.dimension",
                                     "the number of elements is kept, and so is the order if no function is free"};
constexpr Contract convert_generality{
    "convert.generality", "as many functions of all variables are free, and as many constants if nothing else is"};
constexpr Contract convert_coherent{"convert.coherent", "the output is coherent"};
constexpr Contract convert_order{"convert.order", "no order in the output is above M_C"};
constexpr Contract convert_canonical{
    "convert.canonical", "the output is canonical, and has the ranks and the ideal of the chain that it came from"};

/// Whether the polynomials are zero at a point of sat T. If none is found, they must reduce to zero.
bool are_zero_on(const Polynomials& set, const Chain& T, Context& context) {
    std::optional<Point> point = Point::on(T);
    return std::ranges::all_of(
        set, [&](const Polynomial& p) { return point ? point->value(p) == 0 : is_shown_zero(p, T, context); });
}

/// The same for [T]:H_T^∞.
bool are_zero_on(const Polynomials& set, const Chain& T, const Ring& ring, Context& context) {
    std::optional<Point> point = Point::on(T, ring);
    return std::ranges::all_of(
        set, [&](const Polynomial& p) { return point ? point->value(p) == 0 : is_shown_zero(p, T, ring, context); });
}

/// The counts by arity that no ranking changes. The others do change: u[t] = u[x,x] leaves one function of x free, or
/// two of t.
std::vector<std::uint64_t> generality(const Chain& T, const Ring& ring) {
    std::vector<std::uint64_t> counts = counts_by_arity(free_data(T, ring), ring);
    if (std::any_of(counts.begin(), counts.end() - 1, std::identity())) counts.resize(1);
    return counts;
}

std::string conversion_state(const Chain& A, const std::vector<Chain>& results) {
    std::string state = state_line("source", A);
    for (const Chain& chain : results) state += state_line("target", chain);
    return state;
}

}  // namespace

void check_remainder(const Division& division, const Polynomials& S, Context& context) {
    if (!context.checks_ideals()) return;
    const auto is_in_S = [&](const Polynomial& h) { return is_product_of(h, S); };
    context.require(convert_same_ideal, identity_holds(division) && std::ranges::all_of(division.multiplier, is_in_S),
                    [&] {
                        return state_line("division", {division.dividend, division.divisor, division.remainder});
                    });
}

void check_kept(const Polynomial& p, const Polynomial& kept, const Polynomials& S, const Chain& A,
                const Reordering& back, Context& context) {
    if (!context.checks_ideals()) return;
    auto rest = in_field(kept) ? std::nullopt : try_divide(p, kept);
    while (auto smaller = rest ? try_divide(*rest, kept) : std::nullopt) rest = std::move(smaller);
    context.require(convert_same_ideal, rest && (is_product_of(*rest, S) || is_shown_zero(back(kept), A, context)),
                    [&] { return state_line("element", {p}) + state_line("kept", {kept}) + state_line("S", S); });
}

void check_exchanged(const Polynomial& a, const Exchanged& found, const Chain& A, const Reordering& back,
                     Context& context) {
    if (!context.checks_ideals()) return;
    const Polynomials pair{found.for_u, found.for_v};
    const bool keeps_dimension =
        found.for_u.main_variable() < a.main_variable() && found.for_u.degree() == a.degree() &&
        rank(found.for_v) == Rank{a.main_variable(), 1} && is_product_of(found.for_u.initial(), found.S) &&
        is_product_of(found.for_v.initial(), found.S);
    context.require(convert_same_ideal, keeps_dimension && are_zero_on(back(pair), A, context),
                    [&] { return state_line("element", {a}) + conversion_state(A, {pair}); });
}

void check_reduction(const Reduction& reduction, const Polynomials& divisors, const Ring& ring, Context& context) {
    if (!context.checks_ideals()) return;
    context.require(convert_same_ideal, is_witnessed(reduction, divisors, ring), [&] {
        return state_line("division", {reduction.dividend, reduction.remainder()}, ring) +
               state_line("D", divisors, ring);
    });
}

void check_decided(const Polynomial& p, bool vanishes, const Chain& C, const Chain& A, const Ring& ring,
                   Context& context) {
    if (!context.checks_ideals()) return;
    context.require(convert_same_ideal, vanishes ? is_shown_zero(p, C, ring, context) : is_shown_regular(p, A, context),
                    [&] { return state_line("C", C, ring) + state_line(vanishes ? "zero" : "not zero", {p}, ring); });
}

void check_nonzero(const Chain& A, const Polynomials& S, const Reordering& back, Context& context) {
    if (!context.checks_ideals()) return;
    for (const Polynomial& h : S) {
        context.require(convert_same_ideal, is_shown_regular(back(h), A, context),
                        [&] { return conversion_state(A, {{h}}); });
    }
}

void check_reordered(const Chain& A, const std::vector<Chain>& chains, const Reordering& order, Context& context) {
    if (!context.checks_ideals()) return;
    const Polynomials renamed = order(A);
    const auto solves_A = [&](const Chain& D) { return D.size() == A.size() && are_zero_on(renamed, D, context); };
    context.require(convert_same_ideal, !chains.empty() && std::ranges::all_of(chains, solves_A),
                    [&] { return conversion_state(A, chains); });
}

void check_bicharacteristic_step(const Chain& J, const std::vector<Chain>& D, const Reordering& order,
                                 Context& context) {
    if (!context.checks_ideals()) return;
    context.require(convert_invariant, is_intersection(J, D, order, context), [&] { return conversion_state(J, D); });
}

void check_bicharacteristic_result(const Chain& C, const std::vector<Bicharacteristic>& T, Context& context) {
    if (!context.checks_structure()) return;
    Polynomial degree;
    for (const Bicharacteristic& pair : T) {
        if (leaders(pair.source) == leaders(C)) degree = degree + degree_of(pair.source);
    }
    context.require(convert_invariant, degree == degree_of(C), [&] { return state_line("source", C); });
}

void check_conversion_input(const CharacteristicSet& C, const Ring& from, Context& context) {
    if (!context.checks_structure()) return;
    context.require(convert_input, is_shown_chain(C.elements(), context),
                    [&] { return state_line("C", C.elements(), from); });
}

void check_algebraic_phase(const Chain& A, const std::vector<Chain>& results, const Reordering& order,
                           std::uint64_t derivations, Context& context) {
    if (!context.checks_structure()) return;
    std::set<Variable> given;
    for (const Polynomial& a : A) {
        for (const Variable v : variables(a)) given.insert(order(v));
    }
    const auto stays_inside = [&](const Chain& D) {
        return std::ranges::all_of(D, [&](const Polynomial& p) { return std::ranges::includes(given, variables(p)); });
    };
    context.require(convert_algebraic, context.derivations == derivations && std::ranges::all_of(results, stays_inside),
                    [&] { return conversion_state(A, results); });
}

void check_conversion_leaders(const CharacteristicSet& C, const Ring& from, const std::vector<Variable>& leaders,
                              const Ring& to, Context& context) {
    if (!context.checks_structure()) return;
    Polynomials L;
    for (const Variable u : leaders) L.push_back(Polynomial::variable(u));
    const Freedom before = freedom(C.elements(), from);
    const Freedom after = freedom(L, to);
    context.require(convert_dimension, before.functions == after.functions && (before.functions > 0 || before == after),
                    [&] { return state_line("C", C.elements(), from) + state_line("new leaders", L, to); });
}

void check_conversion_output(const CharacteristicSet& C, const Ring& from, const Chain& D, const Chain& T,
                             const Ring& to, Context& context) {
    if (!context.checks_structure()) return;
    const auto state = [&] { return state_line("C", C.elements(), from) + state_line("output", T, to); };
    const auto stands_for_element = [&](const Polynomial& p) {
        const auto element = std::ranges::find(D, rank(p), rank);
        return element != D.end() && (!context.checks_ideals() || *element == p || lies_in(p, D, context));
    };
    context.require(convert_canonical,
                    has_canonical_shape(T) && is_autoreduced(T, to) && std::ranges::all_of(T, stands_for_element),
                    state);
    const std::size_t M_C = conversion_bounds({C.elements(), from}, from).M_C;
    context.require(convert_order, std::ranges::all_of(max_orders({T}, to), [&](std::size_t m) { return m <= M_C; }),
                    state);
    if (!context.checks_ideals()) return;
    // The steps prove that D has the ideal of the prolongation. This tests the passage back to differential ideals.
    const bool is_whole = T.size() == C.elements().size();
    context.require(convert_same_ideal,
                    is_whole ? are_zero_on(transfer(C.elements(), from, to), T, to, context)
                             : are_zero_on(transfer(T, to, from), C.elements(), from, context),
                    state);
}

void check_partial_output(const CharacteristicSet& C, const Ring& from, const Chain& T, const Ring& to,
                          Context& context) {
    if (!context.checks_structure()) return;
    const auto state = [&] { return state_line("C", C.elements(), from) + state_line("output", T, to); };
    context.require(convert_canonical, has_canonical_shape(T) && is_autoreduced(T, to), state);
    context.require(convert_generality, generality(C.elements(), from) == generality(T, to), state);
    if (!context.checks_ideals()) return;
    for (const CriticalPair& pair : critical_pairs(T, to)) {
        const Polynomial delta = separant(pair.g) * differentiate(pair.f, to, pair.theta) -
                                 separant(pair.f) * differentiate(pair.g, to, pair.phi);
        context.require(convert_coherent, is_shown_zero(delta, T, to, context), state);
    }
    context.require(convert_same_ideal, are_zero_on(transfer(C.elements(), from, to), T, to, context), state);
}

}  // namespace rgbound
