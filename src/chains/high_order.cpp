#include "chains/high_order.h"

#include <algorithm>

#include "chains/normalizer.h"
#include "rgbound/algebra/resultant.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound {
namespace {

/// The least element of T whose leader has v as a proper derivative.
const Polynomial* element_under(Variable v, const Chain& T, const Ring& ring) {
    const auto found = std::ranges::find_if(
        T, [&](const Polynomial& c) { return v > c.main_variable() && ring.is_derivative_of(v, c.main_variable()); });
    return found == T.end() ? nullptr : &*found;
}

/// Keeps what it has solved for, so it can go on after a limit has stopped it.
class DerivativeByDerivative {
public:
    DerivativeByDerivative(const Chain& T, const Ring& ring, Context& context)
        : T_(T), ring_(ring), context_(context) {}

    QuickReduction reduce(const Polynomial& p) {
        Polynomials equations;
        for (const Variable v : variables(p)) {
            if (const Polynomial* c = element_under(v, T_, ring_)) equations.push_back(equation_of(v, *c));
        }
        QuickReduction found{algebraic_remainder(p, equations, context_)};
        for (ReductionStep& step : algebraic_remainder(found.reduction.remainder(), T_, context_).steps)
            found.reduction.steps.push_back(std::move(step));
        for (const auto& entry : solved_) found.solved.push_back(entry.second);
        return found;
    }

private:
    Polynomial equation_of(Variable v, const Polynomial& c) {
        const Operator theta = ring_.operator_between(c.main_variable(), v).value();
        Polynomial lower = c;
        for (Derivation j = 0; j < most_derivations; ++j) {
            for (std::size_t i = 0; i < theta.times.at(j); ++i) {
                const Variable w = ring_.derived(lower.main_variable(), j);
                if (!solved_.contains(w)) {
                    const auto [n, d] =
                        normal_form(lower == c ? Fraction{Polynomial::variable(w)} : derivative(lower, j));
                    solved_.emplace(w, SolvedDerivative{Polynomial::dense(w, {-n, d}), lower, j});
                }
                lower = solved_.at(w).equation;
            }
        }
        return lower;
    }

    /// δ_j(n/d), for the equation d·v − n.
    Fraction derivative(const Polynomial& equation, Derivation j) {
        Budget& budget = context_.budget;
        const Polynomial n = -tail(equation);
        const Polynomial& d = equation.initial();
        Polynomials ratio{differentiate(d, ring_, Operator::of(j), context_), d};
        take_content(ratio, context_);
        const Polynomial top =
            budget.product(differentiate(n, ring_, Operator::of(j), context_), ratio[1]) - budget.product(n, ratio[0]);
        return {top, budget.product(d, ratio[1])};
    }

    Fraction normal_form(const Fraction& f) {
        const Override no_quotients(context_.witnesses, false);
        if (C_.empty()) C_ = canonical_form(T_, context_);
        return normalizer_.quotient(differential_remainder(f.numerator, C_, ring_, context_), {f.denominator});
    }

    const Chain& T_;
    const Ring& ring_;
    Context& context_;
    Chain C_;
    Normalizer normalizer_{C_, context_};
    std::map<Variable, SolvedDerivative> solved_;
};

}  // namespace

bool has_high_order(const Polynomial& p, const Chain& T, const Ring& ring) {
    constexpr std::size_t highest_plain = 5;
    return std::ranges::any_of(variables(p), [&](Variable v) {
        const Polynomial* c = element_under(v, T, ring);
        return c != nullptr && ring.order_of(v) > ring.order_of(c->main_variable()) + highest_plain;
    });
}

QuickReduction quick_remainder(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    if (has_high_order(p, T, ring)) {
        constexpr std::uint64_t least_size = 4'000;
        constexpr std::uint64_t growth = 4;
        const std::uint64_t largest = std::min(context.budget.max_size, Budget::unlimited / growth);
        DerivativeByDerivative stepwise(T, ring, context);
        std::uint64_t size = std::max(least_size, growth * p.size());
        for (bool is_plain = false;; is_plain = !is_plain) {
            const Override limited(context.budget.max_size, std::min(size, largest));
            try {
                return is_plain ? QuickReduction{differential_remainder(p, T, ring, context)} : stepwise.reduce(p);
            } catch (const LimitReached& reached) {
                if (reached.kind() != LimitReached::Kind::size || (is_plain && size >= largest)) throw;
            }
            if (is_plain) size *= growth;
        }
    }
    return {differential_remainder(p, T, ring, context)};
}

}  // namespace rgbound
