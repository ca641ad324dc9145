#include "judge/solution/point.h"

#include <fmt/format.h>

#include "rgbound/differential/text.h"
#include "rgbound/text/detail/join.h"

namespace rgbound::solution {
namespace {

constexpr int point_bits = io::rising_precisions[1];

Ball pi_times_i() { return Ball::pi(point_bits) * Ball::exact({0, 1}, point_bits); }

/// Three decimals, below 1 or below 10 in turn. The hash is FNV-1a.
Ball sample_value(const std::string& name, std::size_t sample) {
    std::uint64_t hash = 14695981039346656037U;
    for (const char c : fmt::format("{} {} {}", sample, name, sample))
        hash = (hash ^ static_cast<unsigned char>(c)) * 1099511628211U;
    const auto digits = static_cast<std::int64_t>(101 + (hash >> 8U) % 887);
    const bool is_negative = sample >= 2 && (hash >> 40U) % 2 == 1;
    const bool is_large = sample > 0 && (sample == 1 || (hash >> 44U) % 2 == 1);
    return ball_of(is_negative ? -digits : digits) / ball_of(is_large ? 100 : 1000);
}

/// x − J⁻¹·F, with x and F at one point and the Jacobian matrix J at another.
std::vector<Ball> newton_step(const Solved& solved, const Point& centre, const Point& around) {
    std::vector<Ball> next;
    for (std::size_t i = 0; i < solved.variables.size(); ++i) {
        Ball x = centre.value(solved.variables[i]);
        for (std::size_t j = 0; j < solved.equations.size(); ++j)
            x = x - around.value(solved.inverse[i][j]) * centre.value(solved.equations[j]);
        next.push_back(x);
    }
    return next;
}

/// Moore's test: if Newton's step, with J over a whole box, stays inside the box, then the box holds one zero.
std::optional<Point> enclosed_zero(const Point& centre, const Solved& solved) {
    std::vector<Ball> box;
    for (const Variable v : solved.variables) box.push_back(centre.value(v).widened(-point_bits / 2));
    const Point around = centre.moved(solved.variables, box);
    const std::vector<Ball> next = newton_step(solved, centre, around);
    for (std::size_t i = 0; i < box.size(); ++i) {
        if (!around.value(solved.equations[i]).has_value() || !box[i].surrounds(next[i])) return std::nullopt;
    }
    return centre.moved(solved.variables, next);
}

}  // namespace

Ball ball_of(const Polynomial& integer) { return Ball::integer(integer, point_bits); }

bool is_on_cut(const Ball& u) {
    const std::complex<double> z = u.approximation();
    return std::abs(z.imag()) < -1e-30 * z.real();
}

Ball logarithm(const Ball& u) {
    return is_on_cut(u) ? function_value("log", -u) + pi_times_i() : function_value("log", u);
}

bool is_nearly_real(const Ball& u) {
    const std::complex<double> z = u.approximation();
    return std::abs(z.imag()) <= 1e-30 * std::abs(z.real());
}

std::string ball_text(const Ball& u) {
    const std::complex<double> z = u.approximation();
    if (is_nearly_real(u)) return fmt::format("{:.6g}", z.real());
    if (std::abs(z.real()) <= 1e-30 * std::abs(z.imag())) return fmt::format("{:.6g}*I", z.imag());
    return fmt::format("{:.6g}{:+.6g}*I", z.real(), z.imag());
}

Point Point::moved(const std::vector<Variable>& variables, const std::vector<Ball>& values) const {
    Point point = on_branches(branches_);
    for (std::size_t i = 0; i < variables.size(); ++i) point.moved_[variables[i]] = values[i];
    return point;
}

Point Point::on_branches(std::map<Formula, int> k) const {
    Point point(ring_, sample_);
    point.moved_ = moved_;
    point.branches_ = std::move(k);
    return point;
}

Ball Point::value(Variable v) const {
    return moved_.contains(v) ? moved_.at(v) : sample_value(variable_text(v, ring_), sample_);
}

Ball Point::value(const Formula& f) const {
    if (const auto found = known_.find(f); found != known_.end()) return found->second;
    return known_.emplace(f, computed(f)).first->second;
}

Ball Point::computed(const Formula& f) const {
    using Kind = Formula::Kind;
    if (f->kind == Kind::number) return ball_of(f->number.numerator) / ball_of(f->number.denominator);
    if (f->kind == Kind::variable) return value(f->variable);
    const Ball u = value(f->operands[0]);
    if (f->kind == Kind::sum) return u + value(f->operands[1]);
    if (f->kind == Kind::product) return u * value(f->operands[1]);
    if (f->kind == Kind::power) return power(u, ball_of(f->degree));
    if (f->kind == Kind::exp) return function_value("exp", u);
    return branches_.contains(f) ? logarithm(u) + ball_of(2 * std::int64_t{branches_.at(f)}) * pi_times_i()
                                 : logarithm(u);
}

std::string Point::text(const Formulas& formulas) const {
    return io::join(variables_in(formulas), ", ",
                    [&](Variable v) { return variable_text(v, ring_) + " = " + ball_text(value(v)); });
}

Echelon echelon_form(std::vector<Formulas> rows, std::size_t columns, const Point& at) {
    std::vector<std::size_t> pivots;
    for (std::size_t j = 0; j < columns; ++j) {
        const auto next = rows.begin() + static_cast<std::ptrdiff_t>(pivots.size());
        const auto found = std::find_if(next, rows.end(), [&](const Formulas& row) { return at.is_nonzero(row[j]); });
        if (found == rows.end()) continue;
        std::iter_swap(next, found);
        const Formula pivot = (*next)[j];
        for (Formula& entry : *next) entry = entry / pivot;
        (*next)[j] = 1;
        for (Formulas& row : rows) {
            if (&row == &*next) continue;
            const Formula multiple = row[j];
            for (std::size_t k = 0; k < row.size(); ++k) row[k] = k == j ? 0 : row[k] - multiple * (*next)[k];
        }
        pivots.push_back(j);
    }
    return {std::move(rows), std::move(pivots)};
}

std::optional<Solved> solved_for(const Formulas& equations, const std::vector<Variable>& candidates, const Point& at) {
    std::vector<Formulas> rows(equations.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (const Variable x : candidates) rows[i].push_back(partial(equations[i], x));
        for (std::size_t j = 0; j < rows.size(); ++j) rows[i].emplace_back(i == j ? 1 : 0);
    }
    const Echelon echelon = echelon_form(std::move(rows), candidates.size(), at);
    if (echelon.pivots.size() < equations.size()) return std::nullopt;
    Solved solved{equations};
    for (const std::size_t j : echelon.pivots) solved.variables.push_back(candidates[j]);
    for (const Formulas& row : echelon.rows)
        solved.inverse.emplace_back(row.begin() + static_cast<std::ptrdiff_t>(candidates.size()), row.end());
    return solved;
}

std::optional<Point> zero_from(Point start, const Solved& solved) {
    constexpr int most_steps = 40;
    for (int step = 0; step < most_steps; ++step) {
        std::vector<Ball> next = newton_step(solved, start, start);
        bool has_settled = true;
        for (std::size_t i = 0; i < next.size(); ++i) {
            if (!next[i].has_value()) return std::nullopt;
            next[i] = next[i].centre();
            has_settled = has_settled && (next[i] - start.value(solved.variables[i])).is_below(-point_bits / 2);
        }
        start = start.moved(solved.variables, next);
        if (has_settled) return enclosed_zero(start, solved);
    }
    return std::nullopt;
}

}  // namespace rgbound::solution
