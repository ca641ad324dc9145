#include "rgbound/algebra/division.h"

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound {
namespace {

/// Long division in the main variable of b. The lowest coefficients, which the quotient does not need, test exactness.
std::optional<Polynomial> long_division(const Polynomial& a, const Polynomial& b) {
    const std::size_t d = b.degree();
    if (a.degree() < d) return std::nullopt;
    const Polynomial one = 1;
    Polynomials quotient(a.degree() - d + 1);
    Polynomials negated(quotient.size());
    std::vector<Product> products;
    for (std::size_t k = a.degree() + 1; k-- > 0;) {
        products.assign({{&a.coefficients()[k], &one}});
        for (std::size_t i = k < d ? 0 : k - d + 1; i <= k && i < quotient.size(); ++i) {
            products.push_back({&negated[i], &b.coefficients()[k - i]});
        }
        const Polynomial left = sum_of_products(products);
        if (left.is_zero()) continue;
        auto digit = k < d ? std::nullopt : try_divide(left, b.initial());
        if (!digit) return std::nullopt;
        negated[k - d] = -*digit;
        quotient[k - d] = std::move(*digit);
    }
    return Polynomial::from_coefficients(b.main_variable(), quotient);
}

/// One step of pseudo-division multiplies by `scale` and subtracts `digit` times the divisor, so that
/// scale·top = digit·initial.
struct Scaling {
    Polynomial scale;
    Polynomial digit;
};

/// Cancels what top and the initial have in common, and adds the factors of the scale to `multiplier`.
Scaling least_scaling(Polynomial top, const Factorization& initial, Polynomials& multiplier) {
    const Polynomial common =
        initial.unit.is_one() ? 1 : integer_gcd(initial.unit, integer_content(top)) * leading_sign(initial.unit);
    Polynomial scale = divide_exactly(initial.unit, common);
    top = divide_exactly(top, common);
    if (!scale.is_one()) multiplier.push_back(scale);
    for (const auto& [base, exponent] : initial.factors) {
        std::size_t left = exponent;
        for (; left > 0; --left) {
            auto rest = try_divide(top, base);
            if (!rest) break;
            top = std::move(*rest);
        }
        multiplier.insert(multiplier.end(), left, base);
        scale = scale * pow(base, left);
    }
    return {scale, top};
}

Scaling scaling_for(const Polynomial& top, const Polynomial& initial, Polynomials& multiplier, Workspace& workspace) {
    if (initial.is_one()) return {1, top};
    if (workspace.strategy == Strategy::simplify) return least_scaling(top, factor(initial, workspace), multiplier);
    multiplier.push_back(initial);
    return {initial, top};
}

/// Each digit is scaled by all the steps that came after it, which are those of the lower digits.
Polynomial quotient_from(const std::vector<Scaling>& steps, Variable v) {
    Polynomials coefficients;
    Polynomial later = 1;
    for (const Scaling& step : steps) {
        coefficients.push_back(step.digit * later);
        if (coefficients.size() < steps.size()) later = later * step.scale;
    }
    return polynomial_in(v, std::move(coefficients));
}

}  // namespace

std::optional<Polynomial> try_divide(const Polynomial& a, const Polynomial& b) {
    expect(!b.is_zero(), "division by zero");
    if (a.is_zero() || b.is_one()) return a;
    if (a.main_variable() < b.main_variable()) return std::nullopt;
    if (a.is_integer()) return integer_quotient(a, b);
    if (a.main_variable() == b.main_variable()) return a == b ? 1 : long_division(a, b);

    bool exact = true;
    Polynomial quotient = map_coefficients(a, [&](const Polynomial& coefficient) {
        auto part = exact ? try_divide(coefficient, b) : std::nullopt;
        exact = part.has_value();
        return std::move(part).value_or(0);
    });
    if (!exact) return std::nullopt;
    return quotient;
}

Polynomial divide_exactly(const Polynomial& a, const Polynomial& b) {
    auto quotient = try_divide(a, b);
    if (!quotient) throw PreconditionError("a division that had to be exact left a remainder");
    return std::move(*quotient);
}

Division pseudo_divide(const Polynomial& dividend, const Polynomial& divisor, Workspace& workspace) {
    expect(!divisor.is_integer(), "pseudo-division needs a divisor with a variable");
    const Variable v = divisor.main_variable();
    const std::size_t d = divisor.degree();
    Division division{.dividend = dividend, .divisor = divisor, .remainder = dividend};
    Polynomials r = coefficients_in(dividend, v);
    if (r.size() <= d) return division;

    // The step at `low` removes r[low + d] and changes the d coefficients below it. Those still lower owe the
    // scales so far, and pay when the step reaches them.
    std::vector<Scaling> steps(r.size() - d, {1, 0});
    Polynomial owed = 1;
    for (std::size_t low = steps.size(); low-- > 0;) {
        workspace.budget.spend_on_product(r[low], owed);
        r[low] = r[low] * owed;
        const Polynomial top = std::move(r.back());
        r.pop_back();
        if (top.is_zero()) continue;
        steps[low] = scaling_for(top, divisor.initial(), division.multiplier, workspace);
        const Polynomial& scale = steps[low].scale;
        const Polynomial minus_digit = -steps[low].digit;
        workspace.budget.spend_on_product(minus_digit, divisor);
        for (std::size_t i = 0; i < d; ++i) {
            workspace.budget.spend_on_product(r[low + i], scale);
            r[low + i] = sum_of_products({{&r[low + i], &scale}, {&minus_digit, &divisor.coefficients()[i]}});
            workspace.budget.admit(r[low + i]);
        }
        if (low > 0) {
            workspace.budget.spend_on_product(owed, scale);
            owed = owed * scale;
        }
    }
    division.remainder = polynomial_in(v, std::move(r));
    workspace.budget.admit(division.remainder);
    if (workspace.witnesses) division.quotient = quotient_from(steps, v);
    return division;
}

}  // namespace rgbound
