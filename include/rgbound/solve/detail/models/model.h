#pragma once

#include <map>

#include "rgbound/algebra/fraction.h"
#include "rgbound/convert/detail/solved_form.h"

// A prime ideal in state-space form. docs/elimination.md has the proofs for this folder.
namespace rgbound::models {

/// Each state x has an equation x' = f, and each output y an equation y^(h) = g. The right sides are fractions in the
/// *basis*: the states, the derivatives of outputs below their leaders, and the derivatives of the inputs. That is
/// algebraically independent over k. A parameter counts as an output with the equation p' = 0.
struct Model {
    /// Spare unknowns and states, then outputs, inputs and parameters. All but the first two are kept.
    Ring ring;
    /// The right sides, by leader.
    std::map<Variable, Fraction> rules{};
    std::vector<Variable> states{};
    /// Unknowns that no equation holds: one for each state, and one more.
    std::vector<Variable> spare{};

    /// A state that is no part of the basis, with its minimal polynomial over the basis and the earlier such states.
    struct Constraint {
        Variable state;
        Polynomial polynomial;
    };
    /// Only `as_constrained_model` gives any.
    std::vector<Constraint> constraints{};

    [[nodiscard]] bool is_kept(Variable v) const { return ring.unknown_of(v) >= states.size() + spare.size(); }
    /// denominator·leader − numerator.
    [[nodiscard]] Polynomial equation(Variable leader) const;
    /// The leaders of the outputs.
    [[nodiscard]] std::vector<Variable> outputs() const;
    /// The states in the basis.
    [[nodiscard]] std::vector<Variable> free_states() const;
};

/// The model that the kept unknowns depend on. Nothing if an equation is not linear in its leader, or if they depend on
/// a free function that is not kept. Each derivative below the leader of an unknown that is not kept becomes a state.
std::optional<Model> as_model(const SolvedForm& solved, const Ring& kept);
/// The same, but an equation may be nonlinear in its leader, which then becomes a state with a constraint.
std::optional<Model> as_constrained_model(const SolvedForm& solved, const Ring& kept, Budget& budget);

/// Polynomials of the ideal, by their leaders, one for each output. Each is irreducible, and holds besides its leader
/// only derivatives of inputs, and derivatives of outputs below their leaders.
using Projections = std::map<Variable, Polynomial>;

/// A way gives up when a point or a prime turns out special. Another attempt or another way may still succeed.
struct Unlucky {};
/// The model is not of the kind that a way, or one step of it, is for. Another seed would not help.
struct Unsuited : Unlucky {};

}  // namespace rgbound::models
