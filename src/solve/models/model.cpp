#include "rgbound/solve/detail/models/model.h"

#include <algorithm>
#include <set>

#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/rank.h"
#include "rgbound/solve/detail/models/fractions.h"

namespace rgbound::models {
namespace {

/// The solved form, seen from the kept unknowns.
class Dependencies {
public:
    Dependencies(const SolvedForm& solved, const Ring& kept) : ring_(solved.ring), kept_(kept) {
        for (const Polynomial& a : solved.C.elements()) elements_[leading_unknown(a, ring_)] = a;
        for (const auto& [y, a] : elements_) {
            if (is_kept(a.main_variable())) follow(a);
        }
    }

    [[nodiscard]] bool has_constraints() const { return !algebraic_.empty(); }

    /// Without the rules of the constrained states.
    [[nodiscard]] std::optional<Model> model() const {
        if (!is_model_) return std::nullopt;
        Model model{.ring = model_ring()};
        const auto state = [&](std::size_t i) { return model.ring.derivative(hidden_.size() + 1 + i, 0); };
        std::map<Variable, Variable> images;
        for (const Variable x : hidden_) images[x] = model.states.emplace_back(state(model.states.size()));
        for (Unknown w = 0; w <= hidden_.size(); ++w) model.spare.push_back(model.ring.derivative(w, 0));

        const auto image = [&](Variable v) {
            return images.contains(v) ? images.at(v) : transfer_variable(v, ring_, model.ring);
        };
        const auto right_side = [&](const Polynomial& a) -> Fraction {
            return {rename(-tail(a), image), rename(a.initial(), image)};
        };
        for (const Variable x : hidden_) {
            if (algebraic_.contains(x)) {
                model.constraints.push_back({images.at(x), rename(elements_.at(ring_.unknown_of(x)), image)});
                continue;
            }
            const Variable next = ring_.raised(x);
            model.rules[model.ring.raised(images.at(x))] = hidden_.contains(next)
                                                               ? Fraction{Polynomial::variable(images.at(next))}
                                                               : right_side(elements_.at(ring_.unknown_of(x)));
        }
        for (const auto& [y, a] : elements_) {
            const Variable u = a.main_variable();
            if (!is_kept(u)) continue;
            model.rules[transfer_variable(u, ring_, model.ring)] =
                algebraic_.contains(u) ? Fraction{Polynomial::variable(images.at(u))} : right_side(a);
        }
        return model;
    }

private:
    [[nodiscard]] bool is_kept(Variable v) const {
        return v < Ring::first_derivative || kept_.find_unknown(ring_.symbol(v));
    }

    void follow(const Polynomial& a) {
        if (a.degree() > 1) {
            hidden_.insert(a.main_variable());
            algebraic_.insert(a.main_variable());
        }
        for (const Variable v : variables(a)) {
            if (v == a.main_variable() || is_kept(v) || hidden_.contains(v)) continue;
            const auto own = elements_.find(ring_.unknown_of(v));
            is_model_ = is_model_ && own != elements_.end();
            if (!is_model_) return;
            for (Variable x = v; x < own->second.main_variable(); x = ring_.raised(x)) hidden_.insert(x);
            follow(own->second);
        }
    }

    /// The new names hold a space, which no name of the user's can.
    [[nodiscard]] Ring model_ring() const {
        Declarations declarations = kept_.declarations();
        Ranking blocks(4);
        for (std::size_t i = 0; i <= hidden_.size(); ++i) blocks[0].push_back({"spare " + std::to_string(i)});
        for (std::size_t i = 0; i < hidden_.size(); ++i) blocks[0].push_back({"state " + std::to_string(i)});
        for (Unknown y = 0; y < kept_.unknown_count(); ++y) {
            const bool is_output = elements_.contains(ring_.find_unknown(kept_.name(y)).value());
            blocks[kept_.is_parameter(y) ? 3 : (is_output ? 1 : 2)].push_back({kept_.name(y)});
        }
        std::erase_if(blocks, [](const auto& block) { return block.empty(); });
        declarations.ranking = blocks;
        return Ring(declarations);
    }

    const Ring& ring_;
    const Ring& kept_;
    std::map<Unknown, Polynomial> elements_;
    /// What the states stand for, and among that the leaders of nonlinear equations.
    std::set<Variable> hidden_;
    std::set<Variable> algebraic_;
    bool is_model_ = true;
};

}  // namespace

Polynomial Model::equation(Variable leader) const {
    const Fraction& value = rules.at(leader);
    return value.denominator * Polynomial::variable(leader) - value.numerator;
}

std::vector<Variable> Model::outputs() const {
    std::vector<Variable> leaders;
    for (const auto& [leader, value] : rules) {
        if (is_kept(leader)) leaders.push_back(leader);
    }
    return leaders;
}

std::vector<Variable> Model::free_states() const {
    std::vector<Variable> free = states;
    for (const Constraint& constraint : constraints) std::erase(free, constraint.state);
    return free;
}

std::optional<Model> as_model(const SolvedForm& solved, const Ring& kept) {
    const Dependencies dependencies(solved, kept);
    return dependencies.has_constraints() ? std::nullopt : dependencies.model();
}

// The derivative of the constraint P of x is ∂P/∂x·x′ + R, and the earlier rules hold all other leaders in R.
std::optional<Model> as_constrained_model(const SolvedForm& solved, const Ring& kept, Budget& budget) {
    std::optional<Model> model = Dependencies(solved, kept).model();
    if (!model) return std::nullopt;
    for (const auto& [x, P] : model->constraints) {
        const Variable rate = model->ring.raised(x);
        const Fraction R = substituted(coefficient_in(differentiate(P, model->ring), rate, 0), model->rules, budget);
        model->rules[rate] =
            lowest_terms({-R.numerator, budget.product(R.denominator, partial_derivative(P, x))}, budget);
    }
    return model;
}

}  // namespace rgbound::models
