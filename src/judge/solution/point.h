#pragma once

#include "judge/solution/formula.h"
#include "rgbound/differential/ring.h"
#include "rgbound/read/detail/ball_series.h"

// Values of formulas in balls. They prove that something is not zero, and never that it is.
namespace rgbound::solution {

using Ball = io::BallSeries;

Ball ball_of(const Polynomial& integer);
/// The principal one. It is continued from above across the negative axis, so that it is analytic there too.
Ball logarithm(const Ball& u);
bool is_on_cut(const Ball& u);
bool is_nearly_real(const Ball& u);
/// Six digits.
std::string ball_text(const Ball& u);

/// A value for each variable, and a branch for each logarithm. Near it, a formula is one analytic function.
class Point {
public:
    static constexpr std::size_t sample_count = 16;

    /// The values depend on the sample and the variables' names alone. The first two samples are positive.
    Point(Ring ring, std::size_t sample) : ring_(std::move(ring)), sample_(sample) {}

    [[nodiscard]] std::size_t sample() const { return sample_; }
    [[nodiscard]] Point moved(const std::vector<Variable>& variables, const std::vector<Ball>& values) const;
    /// Adds 2πi·k to each of these logarithms.
    [[nodiscard]] Point on_branches(std::map<Formula, int> k) const;

    [[nodiscard]] Ball value(Variable v) const;
    [[nodiscard]] Ball value(const Formula& f) const;
    [[nodiscard]] bool is_nonzero(const Formula& f) const { return value(f).excludes_zero(); }
    /// "t = 0.25, C = -1.5", for the variables of the formulas.
    [[nodiscard]] std::string text(const Formulas& formulas) const;

private:
    [[nodiscard]] Ball computed(const Formula& f) const;

    Ring ring_;
    std::size_t sample_;
    std::map<Variable, Ball> moved_;
    std::map<Formula, int> branches_;
    mutable std::map<Formula, Ball> known_;
};

/// A matrix after Gauss-Jordan elimination. The rows with pivots come first.
struct Echelon {
    std::vector<Formulas> rows;
    std::vector<std::size_t> pivots{};
};
/// Takes pivots that are not zero at the point, in the first columns.
Echelon echelon_form(std::vector<Formulas> rows, std::size_t columns, const Point& at);

/// Equations, with as many variables in which their Jacobian matrix is invertible.
struct Solved {
    Formulas equations{};
    std::vector<Variable> variables{};
    std::vector<Formulas> inverse{};
};
/// For the first of the candidates that will do at the point.
std::optional<Solved> solved_for(const Formulas& equations, const std::vector<Variable>& candidates, const Point& at);
/// Moves the variables into balls that are proved to hold a simple zero of the equations, if it finds one.
std::optional<Point> zero_from(Point start, const Solved& solved);

}  // namespace rgbound::solution
