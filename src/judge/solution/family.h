#pragma once

#include "judge/solution/point.h"
#include "rgbound/contracts/context.h"
#include "rgbound/read/document.h"

namespace rgbound::solution {

/// The functions that a `solution:` block describes. Its variables are the independent ones, all constants, the
/// derivatives of the unknowns that it leaves free, and the unknowns that it gives implicitly.
class Family {
public:
    /// One for each factor of the block's equations. Throws Undecided if they cannot be solved for unknowns.
    static std::vector<Family> of(const SolutionBlock& block, const Document& input, Context& context);

    /// The system's, with the arbitrary constants.
    [[nodiscard]] const Ring& ring() const { return ring_; }
    /// Points on it, at least one. They are on the principal branches.
    [[nodiscard]] const std::vector<Point>& points() const { return points_; }
    /// The equations that are not solved for an unknown.
    [[nodiscard]] const Formulas& implicit_equations() const { return implicit_.equations; }
    /// Whether v is an arbitrary constant, or a derivative of an unknown that is left free.
    [[nodiscard]] bool is_arbitrary(Variable v) const;
    [[nodiscard]] std::size_t free_function_count() const;

    /// What a variable or a polynomial of a ring with the system's names is on the family. A name that stands for a
    /// function gets the true function.
    Formula value(Variable v, const Ring& from);
    Formula value(const Polynomial& p, const Ring& from);
    Formulas values(const Polynomials& polynomials, const Ring& from);
    /// The unknowns, without the names for functions.
    Formulas unknowns();
    /// By an arbitrary variable, which the implicit unknowns follow.
    [[nodiscard]] Formula derivative_by(const Formula& f, Variable x) const;

    /// True proves that f is zero on the family near the point.
    [[nodiscard]] bool vanishes(const Formula& f, const Point& at) const;
    /// True proves that, whatever the branches, one of the formulas is not zero at the point. Then there is no region
    /// where all are zero, for that would continue to the point on some branch.
    [[nodiscard]] bool fails_on_all_branches(const Formulas& formulas, const Point& at) const;

private:
    /// Logarithms of one function, and how many of their branches are tried.
    struct Branching {
        Formulas logarithms;
        std::int64_t count;
    };

    Family(Ring ring, const Document& input, Context& context);
    [[nodiscard]] bool is_defined(std::string_view name) const;
    [[nodiscard]] bool is_pi(Variable v) const;
    [[nodiscard]] std::vector<Variable> unknowns_in(const Formulas& formulas) const;
    Formula read_equation(const std::string& text);
    Formula read_definition(const Definition& definition);

    void settle(Formulas equations, std::size_t factored, std::vector<Family>& families);
    bool solve_linear(Formulas& equations);
    [[nodiscard]] Formulas factors_of(const Formula& equation) const;
    void find_points(const Formulas& equations);
    [[nodiscard]] std::optional<Point> point_from(const Point& start) const;

    [[nodiscard]] bool is_real(const Formula& f, const Point& at) const;

    Formula value(Variable v);
    [[nodiscard]] Formula along(const Formula& f, const Images& images) const;
    [[nodiscard]] Formula total_derivative(const Formula& f, Derivation j) const;
    [[nodiscard]] std::vector<Branching> branchings(const Formulas& formulas, const Point& at) const;

    Ring ring_;
    const Document* input_;
    Context* context_;
    /// The equations as written, if they were factored.
    Formulas written_;
    /// The arguments of `abs` in the block.
    Formulas real_;
    /// Of the explicit unknowns, and then of all that has been asked for.
    std::map<Variable, Formula> values_;
    std::set<Variable> explicit_;
    Solved implicit_;
    /// The same equations for a constant, which is often the easier way to a point.
    std::optional<Solved> for_constant_;
    std::vector<Point> points_;
};

}  // namespace rgbound::solution
