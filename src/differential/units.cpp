#include "rgbound/differential/units.h"

#include "rgbound/algebra/division.h"
#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/factor.h"

namespace rgbound {

Factorization split_unit(const Polynomial& p) {
    expect(!p.is_zero(), "zero has no factorization");
    if (in_field(p)) return {p, p};
    const Polynomial unit = content_below(p, Ring::first_derivative);
    return {p, unit, {{divide_exactly(p, unit)}}};
}

Polynomial up_to_unit(const Polynomial& p) {
    if (in_field(p)) return p.is_zero() ? 0 : 1;
    return split_unit(p).factors.front().base;
}

Factorization factor_over_field(const Polynomial& p, Workspace& workspace) {
    if (in_field(p) || workspace.strategy == Strategy::paper) return split_unit(p);
    Factorization result = factor(p, workspace);
    for (const auto& [base, exponent] : result.factors) {
        if (in_field(base)) result.unit = result.unit * pow(base, exponent);
    }
    std::erase_if(result.factors, [](const Factor& f) { return in_field(f.base); });
    return result;
}

Polynomials bases(const Factorization& factorization) {
    Polynomials found;
    for (const Factor& f : factorization.factors) found.push_back(f.base);
    return found;
}

}  // namespace rgbound
