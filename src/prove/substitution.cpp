#include "prove/substitution.h"

#include "prove/formulas.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound::certificate {
namespace {

/// value = Σ multiples·(the given polynomials).
struct Combination {
    Polynomial value;
    Polynomials multiples;

    void subtract(std::int64_t n, const Combination& other) {
        value = value - n * other.value;
        for (std::size_t i = 0; i < multiples.size(); ++i) multiples[i] = multiples[i] - n * other.multiples[i];
    }
};

/// Euclid's algorithm on the leading terms keeps the basis one of the whole lattice. What is left of `row` is zero if
/// it depends on the basis.
void add_to_lattice(Combination& row, std::map<std::vector<Power>, Combination>& basis) {
    while (!row.value.is_zero()) {
        const Term top = terms(row.value).front();
        const auto [place, is_new] = basis.try_emplace(top.powers, row);
        if (is_new) return;
        const Polynomial theirs = terms(place->second.value).front().coefficient;
        if (!top.coefficient.is_small() || !theirs.is_small())
            throw Uncertified("a number in an exponent is too large");
        row.subtract(top.coefficient.small_value() / theirs.small_value(), place->second);
        if (top.coefficient.small_value() % theirs.small_value() != 0) std::swap(row, place->second);
    }
}

}  // namespace

Polynomials Substitution::factors_of(const Polynomial& p) {
    if (in_field(p)) return {};
    const Factorization found = factor(p, workspace_);
    evidence.add(found);
    Polynomials bases;
    for (const Factor& f : found.factors) {
        if (!in_field(f.base)) bases.push_back(f.base);
    }
    return bases;
}

void Substitution::add_nonzero(const Polynomial& p) {
    for (const Polynomial& q : {p, reduced(p)}) {
        if (q.is_zero()) throw Uncertified(not_defined);
        for (const Polynomial& f : factors_of(q)) nonzero_.insert(f);
    }
}

bool Substitution::is_nonzero(const Polynomial& p) {
    return std::ranges::all_of(factors_of(p), [&](const Polynomial& f) { return nonzero_.contains(f); });
}

Polynomial Substitution::without_nonzero_factors(const Polynomial& p) {
    Polynomials cofactors;
    Polynomial rest = 1;
    const Factorization whole = factor(p, workspace_);
    for (const auto& [base, exponent] : whole.factors) {
        if (!in_field(base) && !nonzero_.contains(base)) {
            rest = rest * pow(base, exponent);
        } else {
            cofactors.insert(cofactors.end(), exponent, base);
        }
    }
    evidence.add(Identity{{p}, concatenated(cofactors, {whole.unit, rest})});
    return rest;
}

/// The equation that reduces v in p, if there is one. That of a derivative comes from the one below it.
const Polynomial* Substitution::divisor_for(const Polynomial& p, Variable v) {
    if (v < Ring::first_derivative) return nullptr;
    if (!by_leader_.contains(v) && ring_.order_of(v) > 0 && sought_.insert(v).second) {
        const Variable y = ring_.derivative(ring_.unknown_of(v), 0);
        for (Derivation j = 0; j < ring_.derivation_count() && !by_leader_.contains(v); ++j) {
            const std::optional<Operator> rest = ring_.operator_between(ring_.derived(y, j), v);
            if (!rest) continue;
            const Variable lower = ring_.derived(y, *rest);
            divisor_for(0, lower);
            if (by_leader_.contains(lower)) add_derivative(by_leader_.at(lower), j);
        }
    }
    const auto found = by_leader_.find(v);
    return found != by_leader_.end() && degree_in(p, v) >= found->second.degree() ? &found->second : nullptr;
}

Polynomial Substitution::divided(const Polynomial& p, const Polynomial& divisor) {
    const Division step = pseudo_divide(p, divisor, workspace_);
    evidence.add(Identity{concatenated(step.multiplier, {p}), {step.remainder}, step.quotient, divisor});
    // The same for the coefficient of the highest power, so that an initial stays known not to be zero.
    const Variable v = p.main_variable();
    if (v != divisor.main_variable()) {
        evidence.add(Identity{concatenated(step.multiplier, {p.initial()}),
                              {coefficient_in(step.remainder, v, p.degree())},
                              coefficient_in(step.quotient, v, p.degree()),
                              divisor});
    }
    return step.remainder;
}

Polynomial Substitution::reduced(Polynomial p, Variable below) {
    for (;;) {
        const std::vector<Variable> held = variables(p);
        const auto above = std::ranges::lower_bound(held, below);
        if (above == held.begin()) return p;
        below = *std::prev(above);
        if (const Polynomial* divisor = divisor_for(p, below)) p = divided(p, *divisor);
    }
}

void Substitution::add_derivative(const Polynomial& equation, Derivation j) {
    const Polynomial derivative = differentiate(equation, ring_, Operator::of(j), workspace_);
    evidence.derivatives.push_back({equation, derivative, j});
    // The leader is not to be sought by another derivative while this one is reduced.
    Polynomial p = derivative;
    while (by_leader_.contains(p.main_variable()) && ring_.order_of(p.main_variable()) > 0)
        p = divided(p, by_leader_.at(p.main_variable()));
    sought_.insert(p.main_variable());
    add_equation(p);
}

void Substitution::add_equation(Polynomial p) {
    while (const Polynomial* divisor = divisor_for(p, p.main_variable())) p = divided(p, *divisor);
    if (p.is_zero()) return;
    if (in_field(p)) throw Uncertified(not_defined);
    const Power top{p.main_variable(), p.degree()};
    const bool is_regular = is_nonzero(p.initial());
    p = reduced(p, top.variable);
    if (p.main_variable() != top.variable || p.degree() != top.exponent) {
        if (is_regular) throw Uncertified(not_defined);
        return add_equation(p);
    }
    if (is_regular) {
        const Polynomial shorter = primitive_part(p);
        const Polynomial content = divide_exactly(p.initial(), shorter.initial());
        evidence.add(Identity{{p.initial()}, {content, shorter.initial()}});
        evidence.add(Identity{{p}, {content, shorter}});
        p = shorter;
        add_nonzero(p.initial());
    } else {
        p = without_nonzero_factors(p);
        if (in_field(p)) throw Uncertified(not_defined);
    }
    if (!is_nonzero(p.initial())) return others_.push_back(p);
    // What it replaces is of a higher degree, and is reduced by it.
    const auto [place, is_new] = by_leader_.try_emplace(p.main_variable(), p);
    if (!is_new) add_equation(std::exchange(place->second, p));
}

bool Substitution::vanishes(const Polynomial& p) {
    const Polynomial rest = reduced(p);
    return rest.is_zero() || std::ranges::any_of(others_, [&](const Polynomial& f) {
               const std::optional<Polynomial> quotient = try_divide(rest, f);
               if (quotient) evidence.add(Identity{{rest}, {f, *quotient}});
               return quotient.has_value();
           });
}

// As the coefficients of one polynomial, all are reduced with the same multipliers.
std::optional<Polynomials> Substitution::dependence(const Polynomials& a) {
    const Variable z = ~Variable{0} - 1;
    Polynomials normal = coefficients_in(reduced(polynomial_in(z, a), z), z);
    normal.resize(a.size());
    std::map<std::vector<Power>, Combination> basis;
    Combination row;
    for (std::size_t i = 0; i < a.size(); ++i) {
        row = {normal[i], Polynomials(a.size())};
        row.multiples[i] = 1;
        add_to_lattice(row, basis);
    }
    return row.value.is_zero() ? std::optional(row.multiples) : std::nullopt;
}

}  // namespace rgbound::certificate
