#include "rgbound/algebra/univariate.h"

#include <algorithm>

namespace rgbound {
namespace {

void collect_variables(const Polynomial& p, std::vector<Variable>& found) {
    const auto place = std::lower_bound(found.begin(), found.end(), p.main_variable());
    if (place == found.end() || *place != p.main_variable()) found.insert(place, p.main_variable());
    for (const Polynomial& coefficient : p.coefficients()) {
        if (!coefficient.is_integer()) collect_variables(coefficient, found);
    }
}

void collect_degrees(const Polynomial& p, std::map<Variable, std::size_t>& found) {
    if (p.is_integer()) return;
    std::size_t& degree = found[p.main_variable()];
    degree = std::max(degree, p.degree());
    for (const Polynomial& coefficient : p.coefficients()) collect_degrees(coefficient, found);
}

}  // namespace

std::map<Variable, std::size_t> degrees(const Polynomial& p) {
    std::map<Variable, std::size_t> found;
    collect_degrees(p, found);
    return found;
}

std::vector<Variable> variables(const Polynomial& p) {
    std::vector<Variable> found;
    if (p.is_integer()) return found;
    found.reserve(16);
    collect_variables(p, found);
    return found;
}

std::size_t degree_in(const Polynomial& p, Variable v) {
    if (p.main_variable() <= v) return p.main_variable() == v ? p.degree() : 0;
    std::size_t degree = 0;
    for (const Polynomial& coefficient : p.coefficients()) {
        if (coefficient.main_variable() >= v) degree = std::max(degree, degree_in(coefficient, v));
    }
    return degree;
}

Polynomial coefficient_in(const Polynomial& p, Variable v, std::size_t exponent) {
    if (p.main_variable() < v) return exponent == 0 ? p : 0;
    if (p.main_variable() == v) return exponent <= p.degree() ? p.coefficients()[exponent] : 0;
    return map_coefficients(p, [&](const Polynomial& c) { return coefficient_in(c, v, exponent); });
}

Polynomials coefficients_in(const Polynomial& p, Variable v) {
    Polynomials coefficients(degree_in(p, v) + 1);
    for (std::size_t i = 0; i < coefficients.size(); ++i) coefficients[i] = coefficient_in(p, v, i);
    return coefficients;
}

Polynomial polynomial_in(Variable v, Polynomials coefficients) {
    while (!coefficients.empty() && coefficients.back().is_zero()) coefficients.pop_back();
    if (coefficients.size() == 1) return coefficients.front();
    const auto is_below = [v](const Polynomial& c) { return c.main_variable() < v; };
    if (std::all_of(coefficients.begin(), coefficients.end(), is_below)) {
        return Polynomial::dense(v, std::move(coefficients));
    }
    Polynomials powers(coefficients.size());
    std::vector<Product> products;
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
        if (coefficients[i].is_zero()) continue;
        powers[i] = Polynomial::variable(v, i);
        products.push_back({&coefficients[i], &powers[i]});
    }
    return sum_of_products(products);
}

Polynomial partial_derivative(const Polynomial& p, Variable v) {
    if (p.main_variable() <= v) return p.main_variable() == v ? separant(p) : 0;
    return map_coefficients(p, [v](const Polynomial& c) { return partial_derivative(c, v); });
}

Polynomial separant(const Polynomial& p) {
    if (p.degree() == 1) return p.initial();
    Polynomials coefficients(p.degree());
    for (std::size_t i = 1; i <= p.degree(); ++i) {
        coefficients[i - 1] = p.coefficients()[i] * static_cast<std::int64_t>(i);
    }
    return Polynomial::dense(p.main_variable(), std::move(coefficients));
}

Polynomial tail(const Polynomial& p) {
    Polynomials coefficients(p.coefficients().begin(), p.coefficients().end() - 1);
    return Polynomial::dense(p.main_variable(), std::move(coefficients));
}

Polynomial at_value(const Polynomials& coefficients, const Polynomial& x) {
    Polynomial sum;
    for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) sum = sum * x + *c;
    return sum;
}

}  // namespace rgbound
