#pragma once

#include <functional>

#include "model.h"

// Exact values on a model, as fractions in its basis. Nothing is ever cancelled.
namespace rgbound_verify {

/// It is zero exactly if its numerator is.
struct Fraction {
    Polynomial numerator{};
    /// Nonzero factors, with their exponents.
    std::map<Polynomial, int> denominator{};

    [[nodiscard]] bool is_zero() const { return numerator.empty(); }

    friend Fraction operator*(Fraction a, const Fraction& b) {
        a.numerator = product(a.numerator, b.numerator);
        for (const auto& [f, exponent] : b.denominator) {
            a.denominator[f] += exponent;
            require_format(a.denominator[f] < 1'000'000'000, "an exponent is too large");
        }
        return a.is_zero() ? Fraction() : a;
    }

    friend Fraction operator+(Fraction a, Fraction b) {
        a.extend_to(b);
        b.extend_to(a);
        for (const auto& [monomial, coefficient] : b.numerator) add_term(a.numerator, monomial, coefficient);
        return a.is_zero() ? Fraction() : a;
    }

    Fraction operator-() const { return *this * Fraction{constant(-1)}; }

    [[nodiscard]] Fraction inverse() const {
        require(!is_zero(), "a denominator or a pivot is zero on the model");
        Fraction one{constant(1)};
        one.extend_to(*this);
        return {one.numerator, {{numerator, 1}}};
    }

private:
    void extend_to(const Fraction& other) {
        for (const auto& [f, exponent] : other.denominator) {
            for (int& own = denominator[f]; own < exponent; ++own) numerator = product(numerator, f);
        }
    }
};

/// The derivation that has these images of the variables.
inline Fraction derivative(const Fraction& f, const std::function<Fraction(Variable)>& image) {
    const auto of = [&](const Polynomial& p) {
        Fraction sum;
        for (const Variable v : variables(p)) sum = sum + image(v) * Fraction{partial(p, v)};
        return sum;
    };
    Fraction sum = of(f.numerator);
    for (const auto& [g, exponent] : f.denominator)
        sum = sum + of(g) * Fraction{product(constant(-exponent), f.numerator), {{g, 1}}};
    return sum * Fraction{constant(1), f.denominator};
}

class ModelValues {
public:
    explicit ModelValues(const Model& model) : model_(model) {}

    Fraction of(const Polynomial& p) {
        Fraction sum;
        Polynomial in_basis;
        for (const auto& [monomial, coefficient] : p) {
            if (all(monomial, [&](const Power& x) { return model_.equation_for(x.variable) == nullptr; })) {
                add_term(in_basis, monomial, coefficient);
                continue;
            }
            Fraction term{constant(coefficient)};
            for (const auto& [v, exponent] : monomial) {
                for (std::uint32_t i = 0; i < exponent; ++i) term = term * of(v);
            }
            sum = sum + term;
        }
        return sum + Fraction{in_basis};
    }

    const Fraction& of(Variable v) {
        if (!known_.contains(v)) {
            require_format(++depth_ < 500, "a chain of equations or derivatives is too long");
            known_[v] = computed(v);
            --depth_;
        }
        return known_.at(v);
    }

    /// The derivative by t.
    Fraction flow(const Fraction& f) {
        return derivative(f, [&](Variable v) { return of(derivative(polynomial_of(v), Operator())); });
    }

private:
    Fraction computed(Variable v) {
        const Model::Equation* const equation = model_.equation_for(v);
        if (equation == nullptr) return {polynomial_of(v)};
        if (v == equation->leader) return -of(equation->tail) * of(equation->initial).inverse();
        return flow(of(Variable{v.block, v.level - 1, v.symbol}));
    }

    const Model& model_;
    std::map<Variable, Fraction> known_;
    int depth_ = 0;
};

}  // namespace rgbound_verify
