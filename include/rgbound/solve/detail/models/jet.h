#pragma once

#include <deque>

#include "rgbound/solve/detail/models/model.h"
#include "rgbound/solve/detail/models/tape.h"

// Points of a model modulo a prime. They can prove that something is not zero, and never that it is.
namespace rgbound::models {

/// All derivatives of one solution at one time: the basis has arbitrary values, and the equations give the rest.
/// No denominator vanishes, so each polynomial of the ideal does.
class Jet {
public:
    /// Throws Unlucky if a denominator vanishes, or if it finds no zero of the constraints.
    Jet(const Model& model, std::uint64_t seed);

    [[nodiscard]] const PrimeField& field() const { return tape_.field(); }
    Residue value(Variable v) { return tape_.value(coordinate(v)); }
    /// The partial derivatives of v by these elements of the basis or of k.
    std::vector<Residue> gradient(Variable v, const std::vector<Variable>& columns);
    /// The steps that all values so far have taken, and that a gradient takes.
    [[nodiscard]] std::size_t steps() const { return tape_.size(); }

private:
    using Number = Tape::Number;
    /// A Taylor series, by its position in series_.
    using Series = std::size_t;
    /// Each coefficient is computed once, from earlier ones. The series is that of a variable, or else a·b + c.
    struct Expansion {
        bool is_constant;
        std::vector<Number> known{};
        Variable variable = no_variable;
        Series a = 0;
        Series b = 0;
        Series c = 0;
    };
    /// The equation of a leader, with the Taylor coefficients of the leader so far.
    struct Rule {
        Variable leader;
        Series numerator;
        Series denominator;
        Number inverse_denominator = Tape::zero;
        std::vector<Number> known{};
    };

    bool solve_constraints();
    Number coordinate(Variable v);
    Series series(Variable v);
    Series series(const Polynomial& p);
    Series add(Expansion expansion);
    Number coefficient(Series s, std::size_t k);
    Number next_coefficient(const Expansion& s);
    Number next_coefficient(const Rule& rule);
    /// k! and 1/k!.
    std::pair<Number, Number> factorial(std::size_t k);

    const Model& model_;
    std::uint64_t seed_;
    Tape tape_;
    std::map<Variable, Number> coordinates_;
    std::deque<Expansion> series_;
    std::map<Variable, Series> of_variables_;
    std::map<Unknown, Rule> rules_;
    std::vector<std::pair<Number, Number>> factorials_;
};

/// The gradients of derivatives of outputs with respect to the states, at one jet, in echelon form.
class Jacobian {
public:
    Jacobian(const Model& model, std::uint64_t seed, Budget& budget)
        : Jacobian(model, model.free_states(), seed, budget) {}
    /// With respect to these elements of the basis instead.
    Jacobian(const Model& model, std::vector<Variable> columns, std::uint64_t seed, Budget& budget)
        : jet_(model, seed), columns_(std::move(columns)), budget_(budget) {}
    /// Adds the row of v if that raises the rank. A nonzero minor then proves that the variables added so far are
    /// algebraically independent over the rest of the basis.
    bool add(Variable v);

private:
    Jet jet_;
    std::vector<Variable> columns_;
    Budget& budget_;
    /// By the column of their first entry, which is 1.
    std::map<std::size_t, std::vector<Residue>> rows_;
};

}  // namespace rgbound::models
