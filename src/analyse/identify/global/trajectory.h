#pragma once

#include "analyse/identify/global/facts.h"

namespace rgbound::identifiability {

/// One solution of the model as Taylor series modulo a prime. A coefficient is computed when it is first asked for,
/// so n of them cost n² products for each product of the model. Unlike a Jet, it takes any start.
class Trajectory {
public:
    using Series = std::size_t;

    /// The start gives the constants, the states, t and all derivatives of the inputs. Throws Unlucky at a pole.
    Trajectory(const Facts& facts, Residues start) : facts_(facts), start_(std::move(start)) {}
    Trajectory(const Trajectory&) = delete;
    Trajectory& operator=(const Trajectory&) = delete;
    ~Trajectory() = default;

    /// Of a variable of the model, a derivative of an output, or a fact.
    Series of(Variable v);
    Series of(const std::vector<Power>& monomial);
    Residue coefficient(Series s, std::size_t n);

private:
    struct Node {
        /// Gives coefficient n, once the earlier ones are there.
        std::function<Residue(std::size_t n)> next;
        bool is_constant = false;
        std::vector<Residue> known{};
    };

    Series add(std::function<Residue(std::size_t)> next, bool is_constant = false);
    Series constant(Residue value);
    Series of(const Polynomial& p);
    Series of(const Fraction& f);
    Series made(Variable v);
    /// a·b + c.
    Series product(Series a, Series b, Series c);
    /// Σ a_i·b_(n−i), for i from `first` to n.
    Residue convolution(Series a, Series b, std::size_t first, std::size_t n);

    const Facts& facts_;
    Residues start_;
    std::deque<Node> nodes_;
    std::map<Variable, Series> variables_;
    std::map<std::vector<Power>, Series> monomials_;
};

}  // namespace rgbound::identifiability
