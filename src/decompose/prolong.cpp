#include "rgbound/decompose/prolong.h"

#include <algorithm>

#include "decompose/prolong_invariants.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/differential/text.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

Polynomial reported_derivative(const Polynomial& b, const Ring& ring, Context& context) {
    Polynomial derivative = differentiate(b, ring, context);
    context.report(&Observer::differentiated, b, derivative);
    return derivative;
}

/// Line 3: the least of D ∪ (δB*)_m, or nothing if that is empty. The filter tests the order of the leader alone.
std::optional<ProlongStep> least_pending(const ProlongState& state, const Orders& m, const Ring& ring,
                                         Context& context) {
    // B grows by rank, so the elements whose derivatives are still to come are those above all of δ⁻¹B.
    const auto b = std::ranges::find_if(state.B, [&](const Polynomial& p) {
        return p.main_variable() + Ring::order_step > state.B.back().main_variable() &&
               leader_order(p, ring) < m[leading_unknown(p, ring)];
    });
    if (b != state.B.end() &&
        (state.D.empty() || b->main_variable() + Ring::order_step < state.D.front().main_variable())) {
        return ProlongStep{{reported_derivative(*b, ring, context)}, *b};
    }
    if (state.D.empty()) return std::nullopt;
    return ProlongStep{{state.D.front()}};
}

/// Line 8: B ∪ δB⁰, below f. Where the two share a leader, the element of B is kept.
class Divisors {
public:
    Polynomials below(const Polynomial& f, const Polynomials& B, const Polynomials& B0, const Ring& ring,
                      Context& context) {
        for (; taken_ < B0.size() && B0[taken_].main_variable() + Ring::order_step < f.main_variable(); ++taken_) {
            const Variable leader = B0[taken_].main_variable() + Ring::order_step;
            if (std::ranges::count(B, leader, &Polynomial::main_variable) > 0) continue;
            derivatives_.push_back(reported_derivative(B0[taken_], ring, context));
        }
        return united(B, derivatives_);
    }

private:
    std::size_t taken_ = 0;
    Polynomials derivatives_;
};

std::optional<Prolongation> prolong(const Polynomials& C, const Orders& m, const Ring& ring, Context& context) {
    ProlongInvariants invariants(C, m, ring, context);
    ProlongState state{.D = C};
    Polynomials B0;
    Divisors divisors;
    while (auto step = least_pending(state, m, ring, context)) {
        const Polynomial f = step->reduction.dividend;
        const bool is_from_D = !step->antiderivative;
        if (is_from_D) {
            step->reduction = algebraic_remainder(f, state.B, context);
            state.D.erase(state.D.begin());
        } else {
            step->reduction = algebraic_remainder(f, divisors.below(f, state.B, B0, ring, context), context);
        }
        const Polynomial& remainder = step->reduction.remainder();
        context.report(&Observer::reduced_below_leader, step->reduction, remainder);
        if (rank(remainder) != rank(f)) {
            invariants.check_unit_ideal(state, *step);
            context.count("vanishing initial");
            return std::nullopt;
        }
        step->scaled = split_content(remainder, context);
        context.report(&Observer::factored, step->scaled);
        Polynomials factors = bases(step->scaled);
        state.B.push_back(factors.back());
        if (is_from_D) B0.push_back(factors.back());
        factors.pop_back();
        if (!factors.empty()) context.count("content");
        state.contents = united(std::move(state.contents), factors);
        invariants.check_step(state, *step);
    }
    invariants.check_result(state, B0);
    return Prolongation{std::move(state.B), std::move(B0), std::move(state.contents)};
}

}  // namespace

std::optional<Prolongation> differentiate_and_autoreduce(const WeakDTriangularSet& C, const Orders& m, const Ring& ring,
                                                         Context& context) {
    const Override witnesses(context.witnesses, context.needs_witnesses());
    const auto input = [&] {
        std::string command = "prolong --orders ";
        for (Unknown y = 0; y < m.size(); ++y)
            command += (y > 0 ? "," : "") + ring.name(y) + "=" + std::to_string(m[y]);
        return command_comment(command, context) + to_text(System{ring, C.elements()});
    };
    return reproducibly(input, [&] { return prolong(C.elements(), m, ring, context); });
}

}  // namespace rgbound
