#include "rgbound/convert/detail/steps.h"

#include <algorithm>

#include "convert/invariants.h"
#include "convert/jacobian.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/decompose/prolong.h"

namespace rgbound {
namespace {

struct Conversion {
    const Polynomials& C;
    const Ring& from;
    const Ring& to;

    [[nodiscard]] bool is_enough(const Orders& m, const std::vector<Variable>& new_leaders) const {
        return is_prolonged_enough(m, new_leaders, C.size(), from, to);
    }

    /// Without the linear elements that seem to be of no use. Such an element only names the highest derivative of its
    /// unknown, so the others are a chain of the same ideal in the remaining variables.
    [[nodiscard]] Chain pruned(Chain A, Orders m, const Jacobian& jacobian) const {
        for (std::size_t i = A.size(); i-- > 0;) {
            const Unknown y = leading_unknown(A[i], from);
            if (A[i].degree() > 1 || m[y] == 0 || leader_order(A[i], from) < m[y]) continue;
            const Chain fewer = without(A, A[i]);
            --m[y];
            if (is_enough(m, jacobian.likely_leaders(fewer))) {
                A = fewer;
            } else {
                ++m[y];
            }
        }
        return A;
    }
};

}  // namespace

std::vector<Variable> least_d_triangular(const std::vector<Variable>& leaders, const Ring& ring) {
    std::vector<Variable> least;
    for (const Variable u : leaders) {
        if (std::ranges::none_of(least, [&](Variable v) { return ring.is_derivative_of(u, v); })) least.push_back(u);
    }
    return least;
}

bool is_prolonged_enough(const Orders& m, const std::vector<Variable>& new_leaders, std::size_t count, const Ring& from,
                         const Ring& to) {
    const std::vector<Variable> least = least_d_triangular(new_leaders, to);
    std::size_t derivatives = 0;
    for (const Variable u : least) {
        const Variable old = transfer_variable(u, to, from);
        derivatives += m[from.unknown_of(old)] - from.order_of(old) + 1;
    }
    return least.size() == count && derivatives == new_leaders.size();
}

Orders with_raised_orders(Orders m, Orders most, const std::vector<Variable>& new_leaders, const Ring& from,
                          const Ring& to) {
    for (Unknown y = 0; y < m.size(); ++y) most[y] = std::max(most[y], m[y]);
    Orders limit = most;
    for (const Variable u : new_leaders) {
        const Unknown y = from.unknown_of(transfer_variable(u, to, from));
        limit[y] = m[y];
    }
    if (limit == m) limit = most;
    for (Unknown y = 0; y < m.size(); ++y) m[y] = std::min(m[y] + 1, limit[y]);
    return m;
}

Reordering new_order_of(const Chain& A, const Ring& from, const Ring& to) {
    std::map<Variable, Variable> images;
    for (const Polynomial& a : A) {
        for (const Variable v : variables(a)) images[v] = transfer_variable(v, from, to);
    }
    return Reordering(std::move(images));
}

ConversionSteps::ConversionSteps(const CharacteristicSet& C, const Ring& from, const Ring& to, Context& context)
    : C_(C), from_(from), to_(to), context_(context) {
    check_conversion_input(C, from, context);
}

Orders ConversionSteps::orders(std::size_t M_C) const {
    Orders m = max_orders({C_.elements()}, from_);
    for (const Polynomial& c : C_.elements()) m[leading_unknown(c, from_)] = M_C;
    return m;
}

Chain ConversionSteps::differentiate_and_autoreduce(const Orders& m) {
    most_ = m;
    m_ = context_.simplifies() ? max_orders({C_.elements()}, from_) : m;
    return next_prolongation();
}

Chain ConversionSteps::canonical_algebraic_charset(const Chain& A) {
    const AlgebraicPhase reorder_prime = [&](const Chain& prolongation, const Reordering& order) {
        std::vector<Chain> D = reorder(prolongation, order, context_);
        expect(D.size() == 1, "the ideal is not prime");
        return D;
    };
    return run_until_enough(A, reorder_prime).front();
}

std::vector<Chain> ConversionSteps::bicharacterizable_canonical_decomposition(const Chain& A) {
    return run_until_enough(A, [&](const Chain& prolongation, const Reordering& order) {
        std::vector<Chain> kept;
        for (Bicharacteristic& pair : bicharacteristic_decomposition(prolongation, order, context_)) {
            if (leaders(pair.source) == leaders(prolongation)) kept.push_back(std::move(pair.target));
        }
        return kept;
    });
}

Polynomials ConversionSteps::minimal_d_triangular_subset(const Chain& D, Variable bound) {
    const std::vector<Variable> least = least_d_triangular(leaders(D), to_);
    check_conversion_leaders(C_, from_, least, to_, context_);
    Polynomials T = canonical_elements(D, {least.begin(), std::ranges::lower_bound(least, bound)}, context_);
    check_conversion_output(C_, from_, D, T, to_, context_);
    return T;
}

/// Under Strategy::paper nothing is guessed, and the phase runs once.
std::vector<Chain> ConversionSteps::run_until_enough(Chain A, const AlgebraicPhase& phase) {
    const Conversion conversion{C_.elements(), from_, to_};
    for (;;) {
        const Reordering order = new_order_of(A, from_, to_);
        const std::uint64_t derivations = context_.derivations;
        std::vector<Chain> chains = phase(A, order);
        check_algebraic_phase(A, chains, order, derivations, context_);
        const Orders used = max_orders({A}, from_);
        const auto is_enough = [&](const Chain& D) { return conversion.is_enough(used, leaders(D)); };
        if (!is_guess_ || std::ranges::all_of(chains, is_enough)) return chains;
        is_guess_ = false;
        if (m_ == most_) {
            A = whole_;
        } else {
            m_ = with_raised_orders(m_, most_, {}, from_, to_);
            A = next_prolongation();
        }
    }
}

/// The first prolongation from m_ on that the Jacobian predicts to be enough, or else the one to the paper's bound.
Chain ConversionSteps::next_prolongation() {
    const Conversion conversion{C_.elements(), from_, to_};
    for (;;) {
        const auto prolonged = rgbound::differentiate_and_autoreduce({C_.elements(), from_}, m_, from_, context_);
        expect(prolonged.has_value(), "the input of a conversion is no characteristic set");
        whole_ = prolonged.value().B;
        if (!context_.simplifies()) return whole_;
        const Jacobian jacobian(whole_, from_, to_);
        const std::vector<Variable> guess = jacobian.likely_leaders(whole_);
        const Orders reached = max_orders({whole_}, from_);
        is_guess_ = conversion.is_enough(reached, guess);
        if (is_guess_) return conversion.pruned(whole_, reached, jacobian);
        if (m_ == most_) return whole_;
        m_ = with_raised_orders(m_, most_, guess, from_, to_);
    }
}

void record_orders(Decomposition& result, std::size_t M0, std::size_t n) {
    Statistics& statistics = result.statistics;
    statistics.order_bound = result.ring.is_ordinary() ? integer_text(falling_bound(n, n, M0)) : "";
    statistics.order_sum = M0;
    for (const Component& component : result.components) {
        statistics.order_sum =
            std::max(statistics.order_sum, order_sum(max_orders({component.equations}, result.ring)));
    }
}

}  // namespace rgbound
