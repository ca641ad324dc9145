// Where the states can be solved for one after another, it is best to differentiate first and divide last. The
// largest equations then meet one common denominator once, and gain no factor that would have to be divided out.
#include <algorithm>
#include <set>

#include "rgbound/algebra/resultant.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/remainder.h"
#include "rgbound/solve/detail/step_weights.h"
#include "solve/models/eliminant.h"
#include "solve/models/ways.h"

namespace rgbound::models {
namespace {

class Substitution {
public:
    Substitution(const Task& task, Context& context)
        : task_(task), model_(task.model), context_(context), jet_(model_, task.seed), probe_{&jet_} {
        for (const auto& [x, P] : model_.constraints) unused_[x] = P;
    }

    Projections run() {
        const std::vector<Variable> leaders = differentiate_outputs();
        while (const std::optional<Pivot> pivot = least_pivot(1)) {
            task_.progress("substitution, " + std::to_string(unused_.size()) + " states to go");
            solve(*pivot);
        }
        if (!unused_.empty() && model_.constraints.empty()) throw Unsuited();
        task_.progress("substitution, into the last derivatives");
        Projections projections = last_derivatives(leaders);
        // Constraints leave equations that are linear in no state.
        while (const std::optional<Pivot> pivot = least_pivot(most_rows)) remove_state(*pivot, projections);
        for (const auto& [v, P] : projections) {
            if (!model_.is_kept(P.main_variable())) throw Unlucky();  // the Jacobian has a higher rank than it showed
        }
        return projections;
    }

private:
    /// A state that an equation of unused_ can remove.
    struct Pivot {
        std::size_t degree;
        bool divides;  ///< whether its coefficient is outside k
        std::size_t size;
        Variable own;
        Variable state;
        friend auto operator<=>(const Pivot&, const Pivot&) = default;
    };

    /// Differentiates each output for as long as that raises the rank of the Jacobian, and returns the last
    /// derivatives. A state that can be solved for without a denominator is solved for at once.
    std::vector<Variable> differentiate_outputs() {
        Jacobian jacobian(model_, task_.seed, context_.budget);
        std::vector<Variable> open = model_.outputs();
        std::vector<Variable> leaders;
        while (!open.empty()) {
            const Variable v = task_.ranked ? task_.lowest(open) : next_to_differentiate(open);
            std::erase(open, v);
            if (!jacobian.add(v)) {
                leaders.push_back(v);
                continue;
            }
            const Polynomial E = without_solved(equation(v), v);
            unused_[v] = equations_[v] = E;
            independent_.insert(v);
            open.push_back(model_.ring.raised(v));
            if (const std::optional<Pivot> pivot = least_pivot(1); pivot && !pivot->divides) solve(*pivot);
        }
        return leaders;
    }

    /// Among those of the lowest order, the one whose output occurs in the most equations. Once it is independent, it
    /// need not be replaced in their derivatives.
    [[nodiscard]] Variable next_to_differentiate(const std::vector<Variable>& open) const {
        return std::ranges::min(open, {}, [&](Variable v) {
            const Variable y = model_.ring.derivative(model_.ring.unknown_of(v), 0);
            const auto holds_y = [&](const auto& entry) { return degree_in(entry.second, y) > 0; };
            return std::pair(model_.ring.order_of(v), -std::ranges::count_if(equations_, holds_y));
        });
    }

    /// For v the derivative of a state or of an element of independent_: an equation that is linear in v, and holds no
    /// other such derivative.
    Polynomial equation(Variable v) {
        if (equations_.contains(v)) return equations_.at(v);
        if (model_.rules.contains(v)) return model_.equation(v);
        Polynomial E = differentiate(equations_.at(model_.ring.lowered(v)), model_.ring, context_);
        for (const Variable w : variables(E)) {
            const bool is_next = model_.rules.contains(w) || independent_.contains(model_.ring.lowered(w));
            if (w != v && is_next && !independent_.contains(w)) E = with_root(E, equation(w), w, context_);
        }
        return equations_[v] = vanishing_factor({E}, v, probe_, context_);
    }

    Projections last_derivatives(const std::vector<Variable>& leaders) {
        const StepWeights substituting(context_.budget, StepWeights::cheap);
        Projections found;
        for (const Variable v : leaders) found[v] = without_solved(equation(v), v);
        return found;
    }

    Polynomial without_solved(Polynomial P, Variable own) {
        for (const auto& [x, E] : solved_) P = with_root(P, E, x, context_);
        return vanishing_factor({modulo_constraints(P, own)}, own, probe_, context_);
    }

    /// So a state on a conic always occurs linearly.
    Polynomial modulo_constraints(Polynomial P, Variable own) {
        for (const auto& [x, E] : unused_) {
            if (x != own && !model_.is_kept(x)) P = with_root(P, E, x, context_);
        }
        return P;
    }

    [[nodiscard]] std::optional<Pivot> least_pivot(std::size_t highest_degree) const {
        std::vector<Pivot> pivots;
        for (const auto& [own, E] : unused_) {
            for (const auto& [x, degree] : degrees(E)) {
                if (degree > highest_degree || std::ranges::count(model_.states, x) == 0) continue;
                const Polynomial coefficient = coefficient_in(E, x, degree);
                pivots.push_back({degree, !in_field(coefficient), coefficient.size() * E.size(), own, x});
            }
        }
        return pivots.empty() ? std::nullopt : std::optional(std::ranges::min(pivots));
    }

    void solve(const Pivot& pivot) {
        const Polynomial E = unused_.at(pivot.own);
        remove_state(pivot, solved_);
        solved_[pivot.state] = E;
    }

    /// From the unused equations, and from these. If the state has a constraint, that passes to the pivot's variable.
    void remove_state(const Pivot& pivot, std::map<Variable, Polynomial>& equations) {
        const Polynomial E = std::move(unused_.extract(pivot.own).mapped());
        if (auto constraint = unused_.extract(pivot.state)) unused_[pivot.own] = constraint.mapped();
        for (auto* const others : {&unused_, &equations}) {
            for (auto& [own, R] : *others) R = eliminant(R, E, pivot.state, own, probe_, context_);
        }
        for (auto& [own, R] : unused_) {
            if (const Polynomial P = modulo_constraints(R, own); P != R)
                R = vanishing_factor({P}, own, probe_, context_);
        }
    }

    const Task& task_;
    const Model& model_;
    Context& context_;
    Jet jet_;
    Probe probe_;
    std::set<Variable> independent_;
    /// By derivative of an output.
    std::map<Variable, Polynomial> equations_;
    /// Likewise, those that have not yet been solved for a state; and the constraints, by their states.
    std::map<Variable, Polynomial> unused_;
    /// By the state that each was solved for.
    std::map<Variable, Polynomial> solved_;
};

}  // namespace

Projections substitute(const Task& task, Context& context) { return Substitution(task, context).run(); }

}  // namespace rgbound::models
