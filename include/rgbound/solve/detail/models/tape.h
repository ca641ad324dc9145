#pragma once

#include <cstdint>
#include <vector>

#include "rgbound/algebra/modular.h"

namespace rgbound::models {

/// A computation modulo a prime that remembers its steps. The chain rule, applied to them backwards, gives all partial
/// derivatives of a result at the cost of computing it once.
class Tape {
public:
    /// A given value or a result, by its position.
    using Number = std::uint32_t;
    static constexpr Number zero = 0;

    explicit Tape(PrimeField field) : field_(field) {}

    [[nodiscard]] const PrimeField& field() const { return field_; }
    [[nodiscard]] std::size_t size() const { return steps_.size(); }
    [[nodiscard]] Residue value(Number x) const { return steps_[x].value; }

    Number given(Residue value) { return record({static_cast<std::uint32_t>(value), zero, zero, zero}); }
    /// a·b + c.
    Number multiply_add(Number a, Number b, Number c = zero) {
        if (a == zero || b == zero) return c;
        return record({static_cast<std::uint32_t>((value(a) * value(b) + value(c)) % field_.p), a, b, c});
    }
    /// Of a number that is not zero. With u = 1/a as a given value, 2u − u²·a has the value and the derivative of 1/a.
    Number inverse(Number a) {
        const Residue u = field_.invert(value(a));
        const Number slope = given(field_.negate(field_.multiply(u, u)));
        return multiply_add(a, slope, given(field_.add(u, u)));
    }

    /// ∂result/∂x at position x, for each x but `zero`.
    [[nodiscard]] std::vector<Residue> partial_derivatives(Number result) const {
        std::vector<Residue> by(steps_.size());
        by[result] = 1;
        for (Number x = result; x > zero; --x) {
            const Step& step = steps_[x];
            if (by[x] == 0 || step.a == zero) continue;
            by[step.a] = (by[step.a] + by[x] * value(step.b)) % field_.p;
            by[step.b] = (by[step.b] + by[x] * value(step.a)) % field_.p;
            by[step.c] = field_.add(by[step.c], by[x]);
        }
        return by;
    }

private:
    /// value = a·b + c, or else a is `zero` and the value was given.
    struct Step {
        std::uint32_t value;
        Number a;
        Number b;
        Number c;
    };

    Number record(Step step) {
        steps_.push_back(step);
        return static_cast<Number>(steps_.size() - 1);
    }

    PrimeField field_;
    std::vector<Step> steps_{Step{}};
};

}  // namespace rgbound::models
