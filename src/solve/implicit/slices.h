#pragma once

#include <map>

#include "rgbound/algebra/terms.h"
#include "rgbound/convert/detail/images/field.h"
#include "solve/implicit/implicit.h"

namespace rgbound::implicit {

using Monomial = std::vector<Power>;

/// A slice of the hypersurface gives values to the *grid* variables: the free ones, and those coordinates that can be
/// solved for a hidden variable one after another. Its equation in the other coordinates has few terms, so linear
/// algebra on points of the slice is cheap.
class Slices {
public:
    Slices(const std::vector<Coordinate>& coordinates, const std::vector<Variable>& hidden, std::uint64_t seed);

    [[nodiscard]] const std::vector<Variable>& grid() const { return grid_; }
    /// Bézout's bound on the degree of the equation. A candidate of higher degree is false.
    [[nodiscard]] double highest_degree() const { return highest_degree_; }
    /// Gives a grid variable a new arbitrary value, and returns that.
    Word move(Variable v, const Field& field);

    /// Finds the monomials of the slice's equation, by trying rising degrees.
    void find_support(const Field& field, Budget& budget);
    [[nodiscard]] const std::vector<Monomial>& support() const { return support_; }
    /// Its coefficients, of which the last is 1.
    Words equation(const Field& field);
    /// The steps that `equation` takes for so many monomials.
    [[nodiscard]] std::uint64_t cost(std::uint64_t monomials) const;

private:
    /// numerator − variable·denominator, by powers of a hidden variable.
    struct Condition {
        Variable solved;
        Polynomials coefficients;
    };

    Word arbitrary(const Field& field);
    [[nodiscard]] Word value(const Polynomial& p, const Field& field) const;
    /// Adds a row for each point that the conditions from `next` on allow.
    void add_points(std::size_t next, const std::vector<Monomial>& monomials, const Field& field, Rows& rows);
    std::optional<Words> dependence(const std::vector<Monomial>& monomials, const Field& field);

    std::vector<Variable> grid_;
    std::vector<Condition> conditions_;
    std::vector<Variable> unsolved_;
    std::vector<Coordinate> others_;
    std::uint64_t point_cost_ = 0;
    double highest_degree_ = 1;
    std::vector<Monomial> support_;
    std::map<Variable, Word> values_;
    std::uint64_t draws_;
};

}  // namespace rgbound::implicit
