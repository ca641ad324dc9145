#include "decompose/prolong_invariants.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/contracts/cofactors.h"

namespace rgbound {
namespace {

constexpr Contract prolong_I1{"prolong.I1", "−1 ≤ j_i ≤ m_i − d_i"};
constexpr Contract prolong_I2{"prolong.I2", "B = {B_i^j | 0 ≤ j ≤ j_i}"};
constexpr Contract prolong_I3{"prolong.I3", "rk B_i^j = rk δ^j C_i"};
constexpr Contract prolong_I4{"prolong.I4", "lv B ∩ lv D = ∅"};
constexpr Contract prolong_I5{"prolong.I5", "D ⊂ C"};
constexpr Contract prolong_I6{"prolong.I6", "each element of B has a lower rank than each element of D"};
constexpr Contract prolong_I7{"prolong.I7", "m_t(B_i^j) ≤ d_t for each leading y_t other than y_i"};
constexpr Contract prolong_I8{"prolong.I8", "B_i^j is reduced with respect to B⁰ \\ {B_i^0}"};
constexpr Contract prolong_I9{"prolong.I9", "B ⊂ [B⁰] ⊂ [C]"};
constexpr Contract prolong_I10{"prolong.I10", "H_B ⊂ H_C^∞ + [C]"};
constexpr Contract prolong_I11{"prolong.I11", "C \\ D ⊂ [B]:H_B^∞"};
constexpr Contract prolong_I12{"prolong.I12", "H_(C \\ D) ⊂ (H_B^∞ + [B]):H_B^∞"};
constexpr Contract prolong_order{"prolong.order",
                                 "m_s(B) ≤ m_s(C) + Σ j_t for each non-leading y_s, summed over j_t ≥ 0"};
constexpr Contract prolong_iterations{"prolong.iterations", "there are at most Σ (m_i − d_i + 1) iterations"};
constexpr Contract prolong_unit_ideal{"prolong.unit", "{1} is returned only if the initial of f lies in [C]:H_C^∞"};
constexpr Contract prolong_result{"prolong.result",
                                  "at the end D = ∅, j_i = m_i − d_i, and B⁰ is the part of B with the ranks of C"};

using Signed = std::ptrdiff_t;

std::span<const Factor> contents_of(const ProlongStep& step) {
    return std::span(step.scaled.factors).first(step.scaled.factors.size() - 1);
}

/// Read from left to right, the ties give the new initial and separant, and the contents divide them.
bool new_initials_follow(const ProlongStep& step) {
    const Rank of_f = rank(step.reduction.dividend);
    const auto is_content = [&](const Factor& c) { return c.base.main_variable() < of_f.leader; };
    return rank(step.scaled.factors.back().base) == of_f && std::ranges::all_of(contents_of(step), is_content) &&
           ties_initials(step.reduction, of_f) && (of_f.degree == 1 || ties_separants(step.reduction, of_f));
}

/// Read from right to left, the same ties give those of f, if the unit is one and each content is counted in H_B.
bool source_initials_follow(const ProlongStep& step, const Polynomials& contents) {
    return in_field(step.scaled.unit) &&
           std::ranges::all_of(contents_of(step), [&](const Factor& c) { return contains(contents, c.base); });
}

}  // namespace

/// The paper's indices, read off the state: y_i is the leading unknown of C_i, and j_i the last j in B.
struct ProlongInvariants::View {
    const ProlongState& state;
    const Polynomials& C;
    const Ring& ring;
    std::vector<Signed> j;
    std::vector<std::size_t> row_of_unknown;

    View(const ProlongState& now, const Polynomials& source, const Ring& r)
        : state(now), C(source), ring(r), j(source.size(), -1), row_of_unknown(r.unknown_count(), source.size()) {
        for (std::size_t i = 0; i < C.size(); ++i) row_of_unknown[y(i)] = i;
        for (const Polynomial& b : state.B) {
            if (const std::size_t i = row(b); i < C.size()) j[i] = std::max(j[i], column(b));
        }
    }

    [[nodiscard]] Unknown y(std::size_t i) const { return leading_unknown(C[i], ring); }
    [[nodiscard]] Signed d(std::size_t i) const { return static_cast<Signed>(leader_order(C[i], ring)); }
    /// The i of B_i^j, or |C| if there is none.
    [[nodiscard]] std::size_t row(const Polynomial& b) const {
        return in_field(b) ? C.size() : row_of_unknown[leading_unknown(b, ring)];
    }
    [[nodiscard]] Signed column(const Polynomial& b) const {
        return static_cast<Signed>(leader_order(b, ring)) - d(row(b));
    }
    template <class Statement>
    [[nodiscard]] bool for_all_i(const Statement& holds) const {
        for (std::size_t i = 0; i < C.size(); ++i) {
            if (!holds(i)) return false;
        }
        return true;
    }
    [[nodiscard]] Signed last_j(std::size_t i, const Orders& m) const { return static_cast<Signed>(m[y(i)]) - d(i); }

    [[nodiscard]] bool indices_in_range(const Orders& m) const {
        return for_all_i([&](std::size_t i) { return j[i] <= last_j(i, m); });
    }
    /// Distinct leaders within the rows, and as many as the rows have places.
    [[nodiscard]] bool rows_are_full() const {
        const auto has_place = [&](const Polynomial& b) { return row(b) < C.size() && column(b) >= 0; };
        Signed places = 0;
        for (const Signed last : j) places += last + 1;
        return std::ranges::all_of(state.B, has_place) && places == std::ssize(state.B) &&
               std::ranges::adjacent_find(state.B, std::greater_equal(), &Polynomial::main_variable) == state.B.end();
    }
    [[nodiscard]] bool has_rank_of_derivative(const Polynomial& b) const {
        return b.degree() == (column(b) == 0 ? C[row(b)].degree() : 1);
    }
    [[nodiscard]] bool leading_unknowns_are_apart() const {
        return std::ranges::all_of(state.D, [&](const Polynomial& g) { return row(g) == C.size() || j[row(g)] < 0; });
    }
    [[nodiscard]] bool pending_are_from_C() const {
        return std::ranges::all_of(state.D, [&](const Polynomial& g) { return row(g) < C.size() && C[row(g)] == g; });
    }
    [[nodiscard]] bool pending_are_higher() const {
        return state.B.empty() ||
               std::ranges::all_of(state.D, [&](const Polynomial& g) { return rank(state.B.back()) < rank(g); });
    }
    [[nodiscard]] bool other_orders_are_low(const Polynomial& b, const Orders& m_of_b) const {
        return for_all_i([&](std::size_t t) { return t == row(b) || static_cast<Signed>(m_of_b[y(t)]) <= d(t); });
    }
    /// Given I7 and that B increases, only degrees in lower leaders are left to test.
    [[nodiscard]] bool is_reduced_by_others(const Polynomial& b, const Orders& m_of_b) const {
        return std::ranges::all_of(state.B, [&](const Polynomial& other) {
            if (column(other) > 0 || row(other) == row(b)) return true;
            return m_of_b[leading_unknown(other, ring)] < leader_order(other, ring) || is_reduced(b, other, ring);
        });
    }
    [[nodiscard]] bool free_orders_are_bounded(Orders m_of_B, const Orders& m_of_C) const {
        std::size_t sum = 0;
        for (std::size_t i = 0; i < C.size(); ++i) {
            sum += static_cast<std::size_t>(std::max<Signed>(j[i], 0));
            m_of_B[y(i)] = 0;
        }
        return std::ranges::equal(m_of_B, m_of_C, [&](std::size_t b, std::size_t c) { return b <= c + sum; });
    }
    /// No element of C left D without joining B, and the multiplier of f is in H_B^∞.
    [[nodiscard]] bool source_follows(const ProlongStep& step) const {
        return for_all_i([&](std::size_t i) { return j[i] >= 0 || contains(state.D, C[i]); }) &&
               scales_by_initials(step.reduction);
    }
    [[nodiscard]] Signed iteration_bound(const Orders& m) const {
        Signed sum = 0;
        for (std::size_t i = 0; i < C.size(); ++i) sum += last_j(i, m) + 1;
        return sum;
    }
};

ProlongInvariants::ProlongInvariants(const Polynomials& C, const Orders& m, const Ring& ring, Context& context)
    : C_(C), m_(m), ring_(ring), context_(context), orders_of_C_(max_orders({C}, ring)), orders_of_B_(m.size()) {
    expect(m.size() == ring.unknown_count(), "a prolongation needs an order for each unknown");
    for (const Polynomial& c : C) {
        const Unknown y = leading_unknown(c, ring);
        if (m[y] >= orders_of_C_[y]) continue;
        throw PreconditionError("the order asked for " + ring.name(y) + " is below its order " +
                                std::to_string(orders_of_C_[y]) + " in the set");
    }
}

void ProlongInvariants::check_step(const ProlongState& state, const ProlongStep& step) {
    if (!context_.checks_structure()) return;
    const View now(state, C_, ring_);
    check_structure(now);
    if (context_.checks_ideals()) check_ideals(now, step);
    seen_ = state.B;
}

void ProlongInvariants::check_structure(const View& now) {
    const ProlongState& state = now.state;
    require(prolong_iterations, static_cast<Signed>(++iterations_) <= now.iteration_bound(m_), state);
    require(prolong_I1, now.indices_in_range(m_), state);
    require(prolong_I2, now.rows_are_full(), state);
    require(prolong_I4, now.leading_unknowns_are_apart(), state);
    require(prolong_I5, now.pending_are_from_C(), state);
    require(prolong_I6, now.pending_are_higher(), state);
    for (auto b = std::ranges::mismatch(state.B, seen_).in1; b != state.B.end(); ++b) {
        const Orders m_of_b = max_orders({{&*b, 1}}, ring_);
        require(prolong_I3, now.has_rank_of_derivative(*b), state);
        require(prolong_I7, now.other_orders_are_low(*b, m_of_b), state);
        require(prolong_I8, now.is_reduced_by_others(*b, m_of_b), state);
        std::ranges::transform(orders_of_B_, m_of_b, orders_of_B_.begin(), std::ranges::max);
    }
    require(prolong_order, now.free_orders_are_bounded(orders_of_B_, orders_of_C_), state);
}

/// f is in C or is the derivative of an element of B, each divisor is in B ∪ δB⁰, and the identities hold.
bool ProlongInvariants::lies_in_source_ideal(const Polynomials& B, const ProlongStep& step) const {
    const Polynomial& f = step.reduction.dividend;
    const auto is_first_derivative = [&](const Polynomial& divisor) {
        const auto is_leader = [&](const Polynomial& c) {
            return c.main_variable() + Ring::order_step == divisor.main_variable();
        };
        const auto b = std::ranges::find_if(B, is_leader);
        return b != B.end() && std::ranges::any_of(C_, is_leader) && differentiate(*b, ring_) == divisor;
    };
    const auto is_allowed = [&](const ReductionStep& division) {
        return contains(B, division.divisor) || is_first_derivative(division.divisor);
    };
    const bool has_origin = step.antiderivative
                                ? contains(B, *step.antiderivative) && differentiate(*step.antiderivative, ring_) == f
                                : contains(C_, f);
    return has_origin && std::ranges::all_of(step.reduction.steps, is_allowed) && identities_hold(step.reduction);
}

bool ProlongInvariants::stays_in_ideal(const Polynomials& B, const ProlongStep& step) const {
    const Factorization& scaled = step.scaled;
    return !scaled.factors.empty() && B == with(seen_, scaled.factors.back().base) &&
           lies_in_source_ideal(seen_, step) && scaled.expand() == step.reduction.remainder();
}

// By induction: the statements held for the earlier elements, and h·f = unit·contents·b + Σ q·B carries them to b.
void ProlongInvariants::check_ideals(const View& now, const ProlongStep& step) {
    require(prolong_I9, stays_in_ideal(now.state.B, step), now.state);
    require(prolong_I10, new_initials_follow(step), now.state);
    require(prolong_I11, now.source_follows(step), now.state);
    require(prolong_I12, source_initials_follow(step, now.state.contents), now.state);
}

void ProlongInvariants::check_unit_ideal(const ProlongState& state, const ProlongStep& step) {
    if (!context_.checks_ideals()) return;
    const Reduction& reduction = step.reduction;
    const Rank of_f = rank(reduction.dividend);
    require(prolong_unit_ideal,
            rank(reduction.remainder()) < of_f && lies_in_source_ideal(state.B, step) &&
                scales_by_initials(reduction) && ties_initials(reduction, of_f),
            state);
}

void ProlongInvariants::check_result(const ProlongState& state, const Polynomials& B0) {
    if (!context_.checks_structure()) return;
    const View now(state, C_, ring_);
    const auto is_in_B = [&](const Polynomial& b) { return contains(state.B, b); };
    require(prolong_result,
            state.D.empty() && std::ranges::equal(B0, C_, {}, rank, rank) && std::ranges::all_of(B0, is_in_B) &&
                now.for_all_i([&](std::size_t i) { return now.j[i] == now.last_j(i, m_); }),
            state);
}

void ProlongInvariants::require(const Contract& contract, bool holds, const ProlongState& state) {
    context_.require(contract, holds, [&] {
        return state_line("C", C_, ring_) + state_line("D", state.D, ring_) + state_line("B", state.B, ring_) +
               state_line("contents", state.contents, ring_);
    });
}

}  // namespace rgbound
