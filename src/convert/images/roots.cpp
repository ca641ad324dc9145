// Any root will do for a point, so this stops after one split. For degrees like 3 that is ten times quicker than
// FLINT's search for all roots.
#include <algorithm>
#include <bit>

#include "rgbound/convert/detail/images/field.h"

namespace rgbound::implicit {
namespace {

/// (s + shift)^exponent modulo s^d − Σ rule[i]·s^i.
Words shifted_power(Word shift, Word exponent, const Words& rule, const Field& field) {
    const std::size_t d = rule.size();
    Words power(d);
    Words next(2 * d);
    power[0] = 1;
    for (int bit = std::bit_width(exponent); bit-- > 0;) {
        std::ranges::fill(next, 0);
        for (std::size_t i = 0; i < d; ++i) {
            next[2 * i] = field.multiply(power[i], power[i], next[2 * i]);
            const Word twice = field.add(power[i], power[i]);
            for (std::size_t j = i + 1; j < d; ++j) next[i + j] = field.multiply(twice, power[j], next[i + j]);
        }
        const bool is_odd = (exponent >> bit) % 2 == 1;
        for (std::size_t i = 2 * d; is_odd && i-- > 0;)
            next[i] = field.multiply(next[i], shift, i > 0 ? next[i - 1] : 0);
        for (std::size_t top = 2 * d - (is_odd ? 1 : 2); top >= d; --top) {
            for (std::size_t i = 0; i < d; ++i)
                next[top - d + i] = field.multiply(next[top], rule[i], next[top - d + i]);
        }
        std::copy_n(next.begin(), d, power.begin());
    }
    return power;
}

/// Up to a factor.
Words common_divisor(Words a, Words b, const Field& field) {
    while (true) {
        while (!b.empty() && b.back() == 0) b.pop_back();
        if (b.empty()) return a;
        for (; a.size() >= b.size(); a.pop_back()) {
            const Word top = field.subtract(0, a.back());
            const std::size_t low = a.size() - b.size();
            for (std::size_t i = 0; i < a.size(); ++i) {
                a[i] = field.multiply(a[i], b.back(), i < low ? 0 : field.multiply(top, b[i - low]));
            }
        }
        std::swap(a, b);
    }
}

}  // namespace

// At a root r, (r + shift)^((p − 1)/2) is 1 or −1. A root that is alone with its sign comes out of a gcd.
Words some_roots(const Words& coefficients, Word shift, const Field& field) {
    const auto root_of = [&](const Words& linear) { return field.divide(field.subtract(0, linear[0]), linear[1]); };
    if (coefficients.size() == 2) return {root_of(coefficients)};
    const Word scale = field.divide(field.prime() - 1, coefficients.back());
    Words rule(coefficients.begin(), coefficients.end() - 1);
    for (Word& c : rule) c = field.multiply(c, scale);
    const Words power = shifted_power(shift, field.prime() / 2, rule, field);
    Words roots;
    for (const Word sign : {Word{1}, field.prime() - 1}) {
        Words difference = power;
        difference[0] = field.subtract(power[0], sign);
        const Words common = common_divisor(coefficients, difference, field);
        if (common.size() == 2) roots.push_back(root_of(common));
    }
    return roots;
}

}  // namespace rgbound::implicit
