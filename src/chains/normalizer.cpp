#include "chains/normalizer.h"

#include "rgbound/algebra/division.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/subresultants.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound {

// With g·N ≡ r and h·D ≡ s, the fraction N/D is r·h/(s·g).
Fraction Normalizer::quotient(const Reduction& N, const Reduction& D) {
    Ratio ratio{N.remainder()};
    for (const Polynomial& h : multipliers(D)) multiply(ratio, h);
    for (const Polynomial& divisor : concatenated(multipliers(N), {D.remainder()})) divide(ratio, divisor);
    return cancelled(std::move(ratio));
}

// For a partially reduced p.
void Normalizer::multiply(Ratio& ratio, const Polynomial& p) {
    const Reduction reduction = algebraic_remainder(context_.budget.product(ratio.top, p), C_, context_);
    ratio = {reduction.remainder(), concatenated(std::move(ratio.bottom), multipliers(reduction))};
}

// For a reduced p that is no zero divisor.
void Normalizer::divide(Ratio& ratio, const Polynomial& p) {
    if (const std::optional<Polynomial> quotient = try_divide(ratio.top, p)) {
        ratio.top = *quotient;
        return;
    }
    if (!inverses_.contains(p)) inverses_[p] = inverse(p);
    multiply(ratio, inverses_[p].numerator);
    ratio.bottom.push_back(inverses_[p].denominator);
}

// Each Bézout cofactor turns p into its resultant with an element, which is free of that one's leader.
Fraction Normalizer::inverse(Polynomial p) {
    Ratio cofactor{1};  // 1/(the given p) = cofactor/p
    for (auto a = C_.rbegin(); a != C_.rend(); ++a) {
        if (degree_in(p, a->main_variable()) == 0) continue;
        const Polynomial u = bezout_cofactor(*a, p, context_);
        Ratio resultant{p};
        multiply(resultant, u);
        multiply(cofactor, u * product(resultant.bottom));
        p = resultant.top;
    }
    cofactor.bottom.push_back(p);
    return cancelled(std::move(cofactor));
}

// One small factor at a time, which is far quicker than one gcd with their product.
Fraction Normalizer::cancelled(Ratio ratio) {
    Fraction f{ratio.top};
    Polynomials coprime;
    for (Polynomial& b : ratio.bottom) {
        if (!contains(coprime, b)) {
            context_.budget.spend_on_product(f.numerator, b);
            const Polynomial common = gcd(b, f.numerator) * leading_sign(b);
            f.numerator = divide_exactly(f.numerator, common);
            b = divide_exactly(b, common);
            insert(coprime, b);
        }
        f.denominator = context_.budget.product(f.denominator, b);
    }
    return f;
}

}  // namespace rgbound
