#include "rgbound/solve/detail/models/jet.h"

#include <algorithm>

#include "rgbound/algebra/univariate.h"

namespace rgbound::models {

Jet::Jet(const Model& model, std::uint64_t seed) : model_(model), seed_(seed), tape_(PrimeField::number(seed)) {
    constexpr std::uint64_t attempts = 64;
    constexpr std::uint64_t stride = 10'007;  // odd, so that the prime changes too
    for (std::uint64_t attempt = 1; !solve_constraints(); ++attempt) {
        if (attempt == attempts) throw Unlucky();
        seed_ += stride;
        tape_ = Tape(PrimeField::number(seed_));
        coordinates_.clear();
        series_.clear();
        of_variables_.clear();
    }
    for (const auto& [leader, f] : model.rules) {
        Rule rule{leader, series(f.numerator), series(f.denominator)};
        const Number denominator = coefficient(rule.denominator, 0);
        if (tape_.value(denominator) == 0) throw Unlucky();
        rule.inverse_denominator = tape_.inverse(denominator);
        rules_.emplace(model.ring.unknown_of(leader), std::move(rule));
    }
}

// For a simple root r of P as a given value, r − P(r)/P′(r) has the value and the derivatives of the implicit function.
bool Jet::solve_constraints() {
    return std::ranges::all_of(model_.constraints, [&](const Model::Constraint& constraint) {
        std::vector<Number> P;
        std::vector<Residue> values;
        for (const Polynomial& c : coefficients_in(constraint.polynomial, constraint.state))
            values.push_back(tape_.value(P.emplace_back(coefficient(series(c), 0))));
        const std::optional<Residue> root = values.back() == 0 ? std::nullopt : field().root(values);
        if (!root) return false;
        const Number r = tape_.given(*root);
        Number at_root = Tape::zero;
        Residue slope = 0;
        for (std::size_t i = P.size(); i-- > 0;) {
            slope = field().add(field().multiply(slope, *root), tape_.value(at_root));
            at_root = tape_.multiply_add(at_root, r, P[i]);
        }
        if (slope == 0) return false;
        coordinates_[constraint.state] =
            tape_.multiply_add(at_root, tape_.given(field().negate(field().invert(slope))), r);
        return true;
    });
}

std::vector<Residue> Jet::gradient(Variable v, const std::vector<Variable>& columns) {
    const std::vector<Residue> by = tape_.partial_derivatives(coordinate(v));
    std::vector<Residue> row;
    row.reserve(columns.size());
    for (const Variable x : columns) row.push_back(coordinates_.contains(x) ? by[coordinates_.at(x)] : 0);
    return row;
}

// The derivative of order k of a leader is k! times a Taylor coefficient of its right side.
Jet::Number Jet::coordinate(Variable v) {
    const auto found = v < Ring::first_derivative ? rules_.end() : rules_.find(model_.ring.unknown_of(v));
    if (found == rules_.end() || v < found->second.leader) {
        if (!coordinates_.contains(v)) coordinates_[v] = tape_.given(field().arbitrary(v, seed_));
        return coordinates_.at(v);
    }
    Rule& rule = found->second;
    const std::size_t k = model_.ring.order_between(rule.leader, v);
    while (rule.known.size() <= k) rule.known.push_back(next_coefficient(rule));
    return tape_.multiply_add(rule.known[k], factorial(k).first);
}

Jet::Series Jet::add(Expansion expansion) {
    series_.push_back(std::move(expansion));
    return series_.size() - 1;
}

Jet::Series Jet::series(Variable v) {
    const bool is_constant = v < Ring::first_derivative && v != model_.ring.independent();
    if (!of_variables_.contains(v)) of_variables_[v] = add({.is_constant = is_constant, .variable = v});
    return of_variables_.at(v);
}

// By Horner's rule.
Jet::Series Jet::series(const Polynomial& p) {
    if (p.is_integer()) return add({true, {p.is_zero() ? Tape::zero : tape_.given(field().of(p))}});
    const Series x = series(p.main_variable());
    Series value = series(p.initial());
    for (std::size_t e = p.degree(); e-- > 0;) {
        value = add({.is_constant = series_[x].is_constant, .a = value, .b = x, .c = series(p.coefficients()[e])});
    }
    return value;
}

Jet::Number Jet::coefficient(Series s, std::size_t k) {
    Expansion& expansion = series_[s];
    if (expansion.is_constant && k > 0) return Tape::zero;
    while (expansion.known.size() <= k) expansion.known.push_back(next_coefficient(expansion));
    return expansion.known[k];
}

Jet::Number Jet::next_coefficient(const Expansion& s) {
    const std::size_t k = s.known.size();
    if (s.variable == no_variable) {
        Number sum = coefficient(s.c, k);
        for (std::size_t i = 0; i <= (series_[s.a].is_constant ? 0 : k); ++i) {
            const Number left = coefficient(s.a, i);
            sum = tape_.multiply_add(left, coefficient(s.b, k - i), sum);
        }
        return sum;
    }
    if (k == 0) return coordinate(s.variable);
    if (s.variable == model_.ring.independent()) return k == 1 ? tape_.given(1) : Tape::zero;
    const Number derivative = coordinate(model_.ring.raised(s.variable, k));
    return tape_.multiply_add(derivative, factorial(k).second);
}

// For q = N/D, q_k = (N_k − D_1·q_(k−1) − … − D_k·q_0)/D_0.
Jet::Number Jet::next_coefficient(const Rule& rule) {
    const std::size_t k = rule.known.size();
    Number rest = coefficient(rule.numerator, k);
    if (!series_[rule.denominator].is_constant) {
        Number sum = Tape::zero;
        for (std::size_t i = 1; i <= k; ++i) {
            const Number D = coefficient(rule.denominator, i);
            sum = tape_.multiply_add(D, rule.known[k - i], sum);
        }
        rest = tape_.multiply_add(sum, tape_.given(field().negate(1)), rest);
    }
    return tape_.multiply_add(rest, rule.inverse_denominator);
}

std::pair<Jet::Number, Jet::Number> Jet::factorial(std::size_t k) {
    for (std::size_t i = factorials_.size(); i <= k; ++i) {
        const Residue value = i == 0 ? 1 : field().multiply(tape_.value(factorials_.back().first), i);
        const Number number = tape_.given(value);
        factorials_.emplace_back(number, tape_.given(field().invert(value)));
    }
    return factorials_[k];
}

bool Jacobian::add(Variable v) {
    const PrimeField& field = jet_.field();
    std::vector<Residue> row = jet_.gradient(v, columns_);
    budget_.spend(jet_.steps() + rows_.size() * row.size());
    for (const auto& [pivot, earlier] : rows_) {
        const Residue times = field.negate(row[pivot]);
        for (std::size_t j = 0; j < row.size(); ++j) row[j] = field.add(row[j], field.multiply(times, earlier[j]));
    }
    const auto first = std::ranges::find_if(row, [](Residue entry) { return entry != 0; });
    if (first == row.end()) return false;
    const std::size_t pivot = first - row.begin();
    const Residue inverse = field.invert(*first);
    for (Residue& entry : row) entry = field.multiply(entry, inverse);
    rows_[pivot] = std::move(row);
    return true;
}

}  // namespace rgbound::models
