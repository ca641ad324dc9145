// A prime ideal P in another ranking, after Boulier, Lemaire and Moreno Maza's PARDI.
//
// Equations are differentiated only when a remainder needs it, and in the new ranking. The given set says which
// initials vanish, so there are no cases. Throughout, P = [D ∪ Q]:S^∞, where D is weakly d-triangular, Q is what is
// left to do, and S has the factors that were found to lie outside P. Among them are those of H_C and H_D.
#include "convert/pardi.h"

#include <algorithm>

#include "convert/invariants.h"
#include "convert/jacobian.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/detail/prolongation.h"
#include "rgbound/convert/detail/steps.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

/// Adds derivatives of the elements, and none of their remainders, until the unknowns have at least the orders m.
/// Returns the orders that they then have.
Orders prolong_unreduced(Chain& A, Orders m, const Ring& ring, Context& context) {
    for (;;) {
        std::vector<Variable> wanted;
        for (Unknown y = 0; y < m.size(); ++y) {
            for (std::size_t order = 0; order <= m[y]; ++order) wanted.push_back(ring.derivative(y, order));
        }
        const std::vector<Variable> led = leaders(A);
        std::erase_if(wanted, [&](Variable v) { return std::ranges::binary_search(led, v); });
        A = prolonged_to(wanted, A, ring, context);
        if (const Orders reached = max_orders({A}, ring); reached == std::exchange(m, reached)) return m;
    }
}

/// Those of the characteristic set in `to`, by the Jacobian of a prolongation A. None if that does not tell.
std::vector<Variable> likely_new_leaders(Chain& A, const Chain& C, const Ring& from, const Ring& to, Context& context) {
    const std::size_t M_C = conversion_bounds({C, from}, from).M_C;
    for (Orders m = max_orders({C}, from);;) {
        m = prolong_unreduced(A, m, from, context);
        const std::vector<Variable> guess = Jacobian(A, from, to).likely_leaders(A);
        if (is_prolonged_enough(m, guess, C.size(), from, to)) return least_d_triangular(guess, to);
        Orders limit(m.size());
        for (const Polynomial& c : C) limit[leading_unknown(c, from)] = M_C;
        // An order rises by an eighth, so that high ones take few rounds.
        Orders raised = with_raised_orders(m, limit, guess, from, to);
        if (guess.empty() || raised == m) return {};
        for (Unknown y = 0; y < m.size(); ++y) m[y] += (raised[y] - m[y]) * (1 + m[y] / 8);
    }
}

/// Shifts make the leaders equally high, and their unknowns come above all others. An unknown whose order rises mostly
/// gets a linear equation by differentiation, so it wins a tie. Next come those of low degree, which are solved for.
Ring with_equally_high(const std::vector<Variable>& new_leaders, const Chain& C, const Ring& from, const Ring& to) {
    const Orders old_orders = max_orders({C}, from);
    std::vector<std::pair<std::size_t, Variable>> by_degree;
    std::size_t highest = 0;
    for (auto u = new_leaders.rbegin(); u != new_leaders.rend(); ++u) {
        const Variable old = transfer_variable(*u, to, from);
        std::size_t degree = from.order_of(old) < old_orders[from.unknown_of(old)] ? 1 : 0;
        for (const Polynomial& c : C) degree = std::max(degree, degree > 0 ? degree_in(c, old) : 0);
        by_degree.emplace_back(degree, *u);
        highest = std::max(highest, to.order_of(*u));
    }
    std::ranges::stable_sort(by_degree, {}, &std::pair<std::size_t, Variable>::first);
    Ranking ranking(1);
    for (const auto& [degree, u] : by_degree)
        ranking[0].push_back({to.symbol(u), static_cast<int>(highest - to.order_of(u))});
    for (Unknown y = 0; y < to.unknown_count(); ++y) {
        const auto leads = [&](Variable u) { return to.unknown_of(u) == y; };
        if (std::ranges::none_of(new_leaders, leads)) ranking.push_back({{to.name(y)}});
    }
    return with_ranking(to, ranking);
}

class Pardi {
public:
    /// A is any prolongation of C.
    Pardi(const Chain& C, Chain A, const Ring& from, const Ring& ring, Context& context)
        : C_(C), A_(std::move(A)), from_(from), ring_(ring), context_(context), Q_(as_set(transfer(C, from, ring))) {
        while (!Q_.empty()) {
            const Polynomial p = least_element(Q_);
            std::erase(Q_, p);
            if (const Polynomial r = remainder(p, D_); !r.is_zero()) add(factor_in_ideal(r));
        }
    }

    /// D, with each element reduced as below. That keeps the ranks, since no initial lies in P.
    Polynomials result() {
        Polynomials reduced;
        for (const Polynomial& d : D_) {
            const Polynomial r = remainder(d, reduced);
            reduced.push_back(r == d ? d : primitive_part(r));
        }
        return reduced;
    }

private:
    /// A nonlinear divisor reduces only the leader and its proper derivatives. In lower places it would make the
    /// remainder far longer, and hide the factors of its initial.
    Polynomial remainder(const Polynomial& p, const Polynomials& divisors) {
        Reduction reduction{p};
        while (std::optional<ReductionStep> step = next_step(reduction.remainder(), divisors))
            reduction.steps.push_back(std::move(*step));
        check_reduction(reduction, divisors, ring_, context_);
        return reduction.remainder();
    }

    std::optional<ReductionStep> next_step(const Polynomial& r, const Polynomials& divisors) {
        const std::vector<Variable> all = variables(r);
        for (auto v = all.rbegin(); v != all.rend(); ++v) {
            for (const Polynomial& d : divisors) {
                const std::optional<Operator> theta = ring_.operator_between(d.main_variable(), *v);
                if (!theta || (theta->order() == 0 && d.degree() > (v == all.rbegin() ? r.degree() : 1))) continue;
                const Polynomial divisor = differentiate(d, ring_, *theta, context_);
                return ReductionStep{pseudo_divide(r, divisor, context_), d, theta->order(), *theta};
            }
        }
        return std::nullopt;
    }

    /// For a remainder r, which lies in P.
    void add(const Polynomial& r) {
        const Variable v = r.main_variable();
        if (vanishes(r.initial())) {
            Q_ = set_union(Q_, as_set({r.initial(), tail(r)}));
        } else if (const Polynomial s = separant(r); r.degree() > 1 && vanishes(s)) {
            Q_ = set_union(Q_, as_set({s, r * static_cast<std::int64_t>(r.degree()) - s * Polynomial::variable(v)}));
        } else {
            std::erase_if(D_, [&](const Polynomial& d) {
                const bool is_displaced = ring_.is_derivative_of(d.main_variable(), v);
                if (is_displaced) insert(Q_, d);
                return is_displaced;
            });
            insert(D_, r);
        }
    }

    /// P is prime, so if it holds none of the others, it holds the last factor.
    Polynomial factor_in_ideal(const Polynomial& r) {
        const Factorization all = r.degree() == 1 ? split_content(r, context_) : factor_over_field(r, context_);
        const Polynomials factors = bases(all);
        const auto member =
            std::find_if(factors.begin(), factors.end() - 1, [&](const Polynomial& f) { return vanishes(f); });
        return *member;
    }

    bool vanishes(const Polynomial& p) {
        if (in_field(p)) return false;
        const Polynomial old = transfer(p, ring_, from_);
        A_ = prolonged_to(variables(old), A_, from_, context_);
        context_.budget.spend(old.size());
        const bool is_zero = !is_provably_regular(old, A_) && vanishes_on(old, C_, from_, context_);
        check_decided(old, is_zero, C_, A_, from_, context_);
        return is_zero;
    }

    const Chain& C_;
    Chain A_;
    const Ring& from_;
    const Ring& ring_;
    Context& context_;
    Polynomials Q_;
    Polynomials D_;
};

}  // namespace

std::optional<RankedSet> with_new_leaders(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                          Context& context) {
    const Override witnesses(context.witnesses, context.checks_ideals());
    Chain A = C.elements();
    const std::vector<Variable> guess = likely_new_leaders(A, C.elements(), from, to, context);
    if (guess.empty()) return std::nullopt;
    const Ring ring = with_equally_high(guess, C.elements(), from, to);
    Polynomials B = Pardi(C.elements(), std::move(A), from, ring, context).result();
    const auto is_guessed = [&](const Polynomial& b) {
        return std::ranges::binary_search(guess, transfer_variable(b.main_variable(), ring, to));
    };
    if (B.size() != guess.size() || !std::ranges::all_of(B, is_guessed)) return std::nullopt;
    return RankedSet{std::move(B), ring};
}

}  // namespace rgbound
