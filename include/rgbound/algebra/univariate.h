#pragma once

#include <array>
#include <vector>

#include "rgbound/algebra/polynomial.h"

// A polynomial seen in one of its variables, which need not be the main one.
namespace rgbound {

/// The variables that occur, increasing.
std::vector<Variable> variables(const Polynomial& p);
/// 0 if v does not occur.
std::size_t degree_in(const Polynomial& p, Variable v);
/// The coefficient of v^exponent.
Polynomial coefficient_in(const Polynomial& p, Variable v, std::size_t exponent);
/// The coefficients of v^0 … v^degree_in(p, v).
Polynomials coefficients_in(const Polynomial& p, Variable v);
/// Σ coefficients[i]·v^i.
Polynomial polynomial_in(Variable v, Polynomials coefficients);
Polynomial partial_derivative(const Polynomial& p, Variable v);

/// ∂p/∂u, for u the main variable.
Polynomial separant(const Polynomial& p);
/// p without its highest power of the main variable; 0 for an integer.
Polynomial tail(const Polynomial& p);

/// p, which is no integer, with `change` applied to each nonzero coefficient in the main variable.
template <class Change>
Polynomial map_coefficients(const Polynomial& p, const Change& change) {
    constexpr std::size_t few = 4;  // most nodes are this short, and need no allocation here
    std::array<Polynomial, few> short_buffer;
    Polynomials long_buffer(p.degree() < few ? 0 : p.degree() + 1);
    const std::span<Polynomial> changed = long_buffer.empty() ? std::span<Polynomial>(short_buffer) : long_buffer;
    for (std::size_t i = 0; i <= p.degree(); ++i) {
        if (!p.coefficients()[i].is_zero()) changed[i] = change(p.coefficients()[i]);
    }
    return Polynomial::from_coefficients(p.main_variable(), changed);
}

}  // namespace rgbound
