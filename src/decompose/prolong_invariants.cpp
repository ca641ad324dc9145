// The invariants of Algorithm 2, in the paper's order. Each function may take those above it for granted.
#include "decompose/prolong_invariants.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/contracts/cofactors.h"

namespace rgbound {
namespace {

using Signed = std::ptrdiff_t;

/// The state, with the paper's indices read off it: ld C_i is y_i^(d_i), and j_i the last j with B_i^j in B, or −1.
struct Indexed {
    const Polynomials& C;
    const Orders& m;
    const Ring& ring;
    const Polynomials& D;
    const Polynomials& B;
    std::vector<Signed> j;
    std::vector<std::size_t> i_of_unknown;
    /// The elements of B that have not been tested yet, each with its orders.
    std::vector<std::pair<Polynomial, Orders>> fresh;

    Indexed(const Polynomials& given, const Orders& orders, const Ring& r, const ProlongState& state,
            const Polynomials& tested)
        : C(given), m(orders), ring(r), D(state.D), B(state.B), j(k(), -1), i_of_unknown(r.unknown_count(), k()) {
        for (std::size_t i = 0; i < k(); ++i) i_of_unknown[y(i)] = i;
        for (const Polynomial& b : B) {
            if (const std::size_t i = i_of(b); i < k()) j[i] = std::max(j[i], j_of(b));
        }
        for (auto b = std::ranges::mismatch(B, tested).in1; b != B.end(); ++b) {
            fresh.emplace_back(*b, max_orders({{&*b, 1}}, ring));
        }
    }

    [[nodiscard]] std::size_t k() const { return C.size(); }
    [[nodiscard]] Unknown y(std::size_t i) const { return leading_unknown(C[i], ring); }
    [[nodiscard]] Signed d(std::size_t i) const { return static_cast<Signed>(leader_order(C[i], ring)); }
    [[nodiscard]] Signed m_minus_d(std::size_t i) const { return static_cast<Signed>(m[y(i)]) - d(i); }
    /// The i with lv p = y_i, or k if there is none.
    [[nodiscard]] std::size_t i_of(const Polynomial& p) const {
        return in_field(p) ? k() : i_of_unknown[leading_unknown(p, ring)];
    }
    /// The j with ld p = y_i^(d_i + j).
    [[nodiscard]] Signed j_of(const Polynomial& p) const {
        return static_cast<Signed>(leader_order(p, ring)) - d(i_of(p));
    }
    template <class Statement>
    [[nodiscard]] bool for_all_i(const Statement& holds) const {
        for (std::size_t i = 0; i < k(); ++i) {
            if (!holds(i)) return false;
        }
        return true;
    }
    template <class Statement>
    [[nodiscard]] bool for_fresh(const Statement& holds) const {
        return std::ranges::all_of(fresh, [&](const auto& entry) { return holds(entry.first, entry.second); });
    }
};

constexpr Contract prolong_I1{"prolong.I1", "−1 ≤ j_i ≤ m_i − d_i"};
bool I1_indices_in_range(const Indexed& s) {
    return s.for_all_i([&](std::size_t i) { return s.j[i] <= s.m_minus_d(i); });  // j_i starts at −1, and only grows
}

constexpr Contract prolong_I2{"prolong.I2", "B = {B_i^j | 0 ≤ j ≤ j_i}"};
/// Each element has a place (i, j), the leaders increase, and there are as many elements as places.
bool I2_rows_are_full(const Indexed& s) {
    const auto has_place = [&](const Polynomial& b) { return s.i_of(b) < s.k() && s.j_of(b) >= 0; };
    Signed places = 0;
    for (const Signed j_i : s.j) places += j_i + 1;
    return std::ranges::all_of(s.B, has_place) && places == std::ssize(s.B) &&
           std::ranges::adjacent_find(s.B, std::greater_equal(), &Polynomial::main_variable) == s.B.end();
}

constexpr Contract prolong_I3{"prolong.I3", "rk B_i^j = rk δ^j C_i"};
/// The leaders agree by the meaning of i and j, and a proper derivative is linear in its leader.
bool I3_ranks_of_derivatives(const Indexed& s) {
    return s.for_fresh([&](const Polynomial& b, const Orders& /*m_of_b*/) {
        return b.degree() == (s.j_of(b) == 0 ? s.C[s.i_of(b)].degree() : 1);
    });
}

constexpr Contract prolong_I4{"prolong.I4", "lv B ∩ lv D = ∅"};
bool I4_leading_unknowns_apart(const Indexed& s) {
    return std::ranges::all_of(s.D, [&](const Polynomial& g) { return s.i_of(g) == s.k() || s.j[s.i_of(g)] < 0; });
}

constexpr Contract prolong_I5{"prolong.I5", "D ⊂ C"};
bool I5_D_within_C(const Indexed& s) { return std::ranges::includes(s.C, s.D); }

constexpr Contract prolong_I6{"prolong.I6", "each element of B has a lower rank than each element of D"};
bool I6_B_below_D(const Indexed& s) {
    return s.B.empty() || std::ranges::all_of(s.D, [&](const Polynomial& g) { return rank(s.B.back()) < rank(g); });
}

constexpr Contract prolong_I7{"prolong.I7", "m_t(B_i^j) ≤ d_t for each leading y_t other than y_i"};
bool I7_other_orders_are_low(const Indexed& s) {
    return s.for_fresh([&](const Polynomial& b, const Orders& m_of_b) {
        return s.for_all_i(
            [&](std::size_t t) { return t == s.i_of(b) || static_cast<Signed>(m_of_b[s.y(t)]) <= s.d(t); });
    });
}

constexpr Contract prolong_I8{"prolong.I8", "B_i^j is reduced with respect to B⁰ \\ {B_i^0}"};
/// An element of B⁰ that joins later has a higher leader, so it cannot reduce this one.
bool I8_reduced_by_others(const Indexed& s) {
    return s.for_fresh([&](const Polynomial& b, const Orders& m_of_b) {
        return std::ranges::all_of(s.B, [&](const Polynomial& other) {
            if (s.j_of(other) > 0 || s.i_of(other) == s.i_of(b)) return true;
            return m_of_b[leading_unknown(other, s.ring)] < leader_order(other, s.ring) || is_reduced(b, other, s.ring);
        });
    });
}

constexpr Contract prolong_order{"prolong.order",
                                 "m_s(B) ≤ m_s(C) + Σ j_t for each non-leading y_s, summed over j_t ≥ 0"};
/// The paper gives it no number. The sum only grows, so it stays true of the earlier elements.
bool free_orders_are_bounded(const Indexed& s) {
    const Orders m_of_C = max_orders({s.C}, s.ring);
    std::size_t sum = 0;
    for (const Signed j_t : s.j) sum += static_cast<std::size_t>(std::max<Signed>(j_t, 0));
    return s.for_fresh([&](const Polynomial& /*b*/, const Orders& m_of_b) {
        for (Unknown y = 0; y < m_of_b.size(); ++y) {
            if (s.i_of_unknown[y] == s.k() && m_of_b[y] > m_of_C[y] + sum) return false;
        }
        return true;
    });
}

// I9 to I12 are checked by induction. They held of the earlier elements, and the witness of the iteration,
//     h·f = f̄ + Σ q·divisor   with   f̄ = unit·contents·b,
// carries them to the new element b. Under Strategy::paper there are no contents; docs/contracts.md says how the four
// statements read with them.

/// f is in C or is the derivative of an element of B, each divisor is in B ∪ δB⁰, and the identities hold.
bool remainder_is_derived(const Polynomials& C, const Polynomials& B, const ProlongWitness& w, const Ring& ring) {
    const auto is_in_delta_B0 = [&](const Polynomial& divisor) {
        const auto lies_under = [&](const Polynomial& p) {
            return ring.raised(p.main_variable()) == divisor.main_variable();
        };
        const auto b = std::ranges::find_if(B, lies_under);
        return b != B.end() && std::ranges::any_of(C, lies_under) && differentiate(*b, ring) == divisor;
    };
    const auto is_allowed = [&](const ReductionStep& division) {
        return contains(B, division.divisor) || is_in_delta_B0(division.divisor);
    };
    const Polynomial& f = w.reduction.dividend;
    const bool has_origin = w.antiderivative
                                ? contains(B, *w.antiderivative) && differentiate(*w.antiderivative, ring) == f
                                : contains(C, f);
    return has_origin && std::ranges::all_of(w.reduction.steps, is_allowed) && identities_hold(w.reduction);
}

std::span<const Factor> contents_of(const ProlongWitness& w) {
    return std::span(w.scaled.factors).first(w.scaled.factors.size() - 1);
}

constexpr Contract prolong_I9{"prolong.I9", "B ⊂ [B⁰] ⊂ [C]"};
/// The witness is true, its unit is in k, and b is all that joined B. As the paper states it, there is no content.
bool I9_B_within_ideal_of_C(const Indexed& s, const Polynomials& B_before, const ProlongWitness& w, bool as_printed) {
    return !w.scaled.factors.empty() && in_field(w.scaled.unit) && (!as_printed || contents_of(w).empty()) &&
           s.B == with(B_before, w.scaled.factors.back().base) && remainder_is_derived(s.C, B_before, w, s.ring) &&
           w.scaled.expand() == w.reduction.remainder();
}

/// h is a product of the initials of the divisors; or, unless it is as the paper states it, of what divides them.
bool scales_within_H_B(const Reduction& reduction, bool as_printed) {
    const auto scales_by_initial = [](const ReductionStep& step) {
        return std::ranges::all_of(step.multiplier, [&](const Polynomial& h) { return h == step.divisor.initial(); });
    };
    return as_printed ? std::ranges::all_of(reduction.steps, scales_by_initial) : scales_by_initials(reduction);
}

constexpr Contract prolong_I10{"prolong.I10", "H_B ⊂ H_C^∞ + [C]"};
/// h is in H_B^∞. With rk f = u^d, the coefficients of u^d in the witness give h·i_f ≡ unit·contents·i_b modulo the
/// divisors, and its derivative in u gives the same for the separants. If f is a derivative, i_f and s_f are a
/// separant of B.
bool I10_H_B_follows(const ProlongWitness& w, bool as_printed) {
    const Rank of_f = rank(w.reduction.dividend);
    const auto is_free_of_u = [&](const Factor& c) { return c.base.main_variable() < of_f.leader; };
    return scales_within_H_B(w.reduction, as_printed) && rank(w.scaled.factors.back().base) == of_f &&
           std::ranges::all_of(contents_of(w), is_free_of_u) && ties_initials(w.reduction, of_f) &&
           (of_f.degree == 1 || ties_separants(w.reduction, of_f));
}

constexpr Contract prolong_I11{"prolong.I11", "C \\ D ⊂ [B]:H_B^∞"};
/// Each C_i that left D has been an f. By I9 h·f is in [B], and by I10 h is in H_B^∞.
bool I11_C_within_ideal_of_B(const Indexed& s) {
    return s.for_all_i([&](std::size_t i) { return s.j[i] >= 0 || std::ranges::binary_search(s.D, s.C[i]); });
}

constexpr Contract prolong_I12{"prolong.I12", "H_(C \\ D) ⊂ (H_B^∞ + [B]):H_B^∞"};
/// The congruences of I10, read for i_f and s_f. All that is left to show is that their other side is in H_B^∞: that
/// H_B has gained just the contents.
bool I12_H_C_follows(const ProlongWitness& w, const Polynomials& contents_before, const Polynomials& contents) {
    Polynomials expected = contents_before;
    for (const Factor& c : contents_of(w)) insert(expected, c.base);
    return contents == expected;
}

constexpr Contract prolong_iterations{"prolong.iterations", "there are at most Σ (m_i − d_i + 1) iterations"};
Signed iteration_bound(const Indexed& s) {
    Signed sum = 0;
    for (std::size_t i = 0; i < s.k(); ++i) sum += s.m_minus_d(i) + 1;
    return sum;
}

constexpr Contract prolong_unit_ideal{"prolong.unit", "{1} is returned only if the initial of f lies in [C]:H_C^∞"};
constexpr Contract prolong_result{"prolong.result",
                                  "at the end D = ∅, j_i = m_i − d_i, and B⁰ is the part of B with the ranks of C"};

}  // namespace

void ProlongInvariants::check_step(const ProlongState& state, const ProlongWitness& witness) {
    if (!context_.checks_structure()) return;
    const Indexed s(C_, m_, ring_, state, B_before_);
    require(prolong_iterations, static_cast<Signed>(++iterations_) <= iteration_bound(s), state);
    require(prolong_I1, I1_indices_in_range(s), state);
    require(prolong_I2, I2_rows_are_full(s), state);
    require(prolong_I3, I3_ranks_of_derivatives(s), state);
    require(prolong_I4, I4_leading_unknowns_apart(s), state);
    require(prolong_I5, I5_D_within_C(s), state);
    require(prolong_I6, I6_B_below_D(s), state);
    require(prolong_I7, I7_other_orders_are_low(s), state);
    require(prolong_I8, I8_reduced_by_others(s), state);
    require(prolong_order, free_orders_are_bounded(s), state);
    if (context_.checks_ideals()) {
        const bool as_printed = !context_.simplifies();
        require(prolong_I9, I9_B_within_ideal_of_C(s, B_before_, witness, as_printed), state);
        require(prolong_I10, I10_H_B_follows(witness, as_printed), state);
        require(prolong_I11, I11_C_within_ideal_of_B(s), state);
        require(prolong_I12, I12_H_C_follows(witness, contents_before_, state.contents), state);
    }
    B_before_ = state.B;
    contents_before_ = state.contents;
}

void ProlongInvariants::check_unit_ideal(const ProlongState& state, const ProlongWitness& witness) {
    if (!context_.checks_ideals()) return;
    const Reduction& reduction = witness.reduction;
    const Rank of_f = rank(reduction.dividend);
    require(prolong_unit_ideal,
            rank(reduction.remainder()) < of_f && remainder_is_derived(C_, state.B, witness, ring_) &&
                scales_by_initials(reduction) && ties_initials(reduction, of_f),
            state);
}

void ProlongInvariants::check_result(const ProlongState& state, const Polynomials& B0) {
    if (!context_.checks_structure()) return;
    const Indexed s(C_, m_, ring_, state, state.B);
    require(prolong_result,
            state.D.empty() && std::ranges::equal(B0, C_, {}, rank, rank) && is_subset(B0, state.B) &&
                s.for_all_i([&](std::size_t i) { return s.j[i] == s.m_minus_d(i); }),
            state);
}

void ProlongInvariants::require(const Contract& contract, bool holds, const ProlongState& state) {
    context_.require(contract, holds, [&] {
        return state_line("C", C_, ring_) + state_line("D", state.D, ring_) + state_line("B", state.B, ring_) +
               state_line("contents", state.contents, ring_);
    });
}

}  // namespace rgbound
