#include "prove/remainders.h"

#include <algorithm>

#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound::certificate {

Polynomial content_outside(const Polynomial& p, const std::function<bool(Variable)>& is_inside) {
    constexpr Variable top = Variable{1} << 63U;
    return content_below(rename(p, [&](Variable v) { return is_inside(v) ? v + top : v; }), top);
}

Remainders::Remainder Remainders::reduced(const Polynomial& p, Variable spared) {
    Polynomials linear;
    for (const Variable v : variables(p)) {
        const Polynomial* equation = v == spared ? nullptr : equation_of(v);
        if (equation != nullptr && equation->degree() == 1) linear.push_back(*equation);
    }
    // None of them holds the leader of another, so any order serves. Short ones often cancel much.
    std::ranges::stable_sort(linear, {}, &Polynomial::size);
    Remainder rest{p};
    const auto lower_degrees = [&] {
        for (auto f = chain_.rbegin(); f != chain_.rend(); ++f) {
            if (f->degree() > 1) divide(rest, *f);
        }
    };
    for (const Polynomial& divisor : linear) {
        divide(rest, divisor);
        if (divisor.size() > 1) lower_degrees();
    }
    lower_degrees();
    return rest;
}

const Polynomial* Remainders::equation_of(Variable v) {
    const auto led =
        std::ranges::find_if(chain_, [&](const Polynomial& f) { return ring_.is_derivative_of(v, f.main_variable()); });
    if (led == chain_.end()) return nullptr;
    if (led->main_variable() == v) return &*led;
    if (prolonged_.contains(v)) return &prolonged_.at(v);
    Operator theta = ring_.operator_between(led->main_variable(), v).value();
    Derivation last = 0;
    while (theta.times.at(last) == 0) ++last;
    --theta.times.at(last);
    const Polynomial& lower = *equation_of(ring_.derived(led->main_variable(), theta));
    const Polynomial derivative = differentiate(lower, ring_, Operator::of(last), workspace_);
    evidence_.derivatives.push_back({lower, derivative, last});
    Polynomial equation = reduced(derivative, v).value;
    return &(prolonged_[v] = std::move(equation));
}

// The free content goes at once, since a generic cover knows that it is not zero.
void Remainders::divide(Remainder& rest, const Polynomial& divisor) {
    if (degree_in(rest.value, divisor.main_variable()) < divisor.degree()) return;
    const Division step = pseudo_divide(rest.value, divisor, workspace_);
    const auto is_led = [&](Variable v) {
        return std::ranges::any_of(chain_,
                                   [&](const Polynomial& f) { return ring_.is_derivative_of(v, f.main_variable()); });
    };
    const Polynomial content = step.remainder.is_zero() ? 1 : content_outside(step.remainder, is_led);
    rest.value = divide_exactly(step.remainder, content);
    rest.multipliers = set_union(rest.multipliers, as_set(step.multiplier));
    evidence_.add(
        Identity{concatenated(step.multiplier, {step.dividend}), {content, rest.value}, step.quotient, divisor});
}

}  // namespace rgbound::certificate
