#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "checker.h"

// Sparse differential polynomials with integer coefficients.
namespace rgbound_verify {

using Integer = boost::multiprecision::cpp_int;

/// How often each named derivation is applied. A system with one derivation names none, so there all are zero.
struct Operator {
    std::array<std::uint16_t, 8> times{};

    /// By whole words, since this is in the inner loop of each product.
    friend bool operator==(const Operator& a, const Operator& b) {
        const auto x = std::bit_cast<std::array<std::uint64_t, 2>>(a.times);
        const auto y = std::bit_cast<std::array<std::uint64_t, 2>>(b.times);
        return x[0] == y[0] && x[1] == y[1];
    }
    friend auto operator<=>(const Operator& a, const Operator& b) {
        return a == b ? std::strong_ordering::equal : a.times <=> b.times;
    }
    [[nodiscard]] bool divides(const Operator& b) const {
        return std::ranges::equal(times, b.times, std::less_equal());
    }
};

/// Variables compare as the header's ranking does, if that names no block order.
struct Variable {
    int block;         ///< -1 for a constant, 0 for an independent variable, from 1 up for an unknown
    int level;         ///< the order of the derivative plus the shift of its unknown
    int symbol;        ///< 0 for the first name declared, -1 for the next, and so on
    Operator theta{};  ///< of the derivative; for an independent variable, the derivation by it
    friend auto operator<=>(const Variable&, const Variable&) = default;
};

inline Variable derived(Variable v, const Operator& delta) {
    require_format(v.level < 2'000'000'000 && std::ranges::max(v.theta.times) < UINT16_MAX, "an order is too large");
    ++v.level;
    std::ranges::transform(v.theta.times, delta.times, v.theta.times.begin(), std::plus());
    return v;
}

struct Power {
    Variable variable;
    std::uint32_t exponent;
    friend auto operator<=>(const Power&, const Power&) = default;
};

/// Greatest variable first, with positive exponents.
using Monomial = std::vector<Power>;
/// No coefficient is zero, so equal polynomials are equal maps. The last term has the greatest variable.
using Polynomial = std::map<Monomial, Integer>;
using Point = std::map<Variable, Integer>;

inline Polynomial constant(const Integer& n) { return n.is_zero() ? Polynomial{} : Polynomial{{Monomial{}, n}}; }

inline Polynomial polynomial_of(Variable v) { return {{Monomial{{v, 1}}, 1}}; }

inline void multiply(Monomial& monomial, Power power) {
    auto place = monomial.begin();
    while (place != monomial.end() && place->variable > power.variable) ++place;
    if (place == monomial.end() || place->variable != power.variable) {
        monomial.insert(place, power);
    } else {
        require_format(power.exponent <= UINT32_MAX - place->exponent, "an exponent is too large");
        place->exponent += power.exponent;
    }
}

/// The monomial with one factor fewer of its i-th variable.
inline Monomial lowered(Monomial monomial, std::size_t i) {
    if (--monomial[i].exponent == 0) monomial.erase(monomial.begin() + static_cast<std::ptrdiff_t>(i));
    return monomial;
}

inline void add_term(Polynomial& sum, const Monomial& monomial, const Integer& coefficient) {
    const auto term = sum.try_emplace(monomial).first;
    term->second += coefficient;
    if (term->second.is_zero()) sum.erase(term);
}

/// sum + a*b
inline Polynomial product(const Polynomial& a, const Polynomial& b, Polynomial sum = {}) {
    Monomial monomial;
    Integer coefficient;
    for (const auto& [a_monomial, a_coefficient] : a) {
        for (const auto& [b_monomial, b_coefficient] : b) {
            monomial = b_monomial;
            for (const Power& power : a_monomial) multiply(monomial, power);
            coefficient = a_coefficient * b_coefficient;
            add_term(sum, monomial, coefficient);
        }
    }
    return sum;
}

inline Polynomial derivative(const Polynomial& p, const Operator& delta) {
    Polynomial result;
    for (const auto& [monomial, coefficient] : p) {
        for (std::size_t i = 0; i < monomial.size(); ++i) {
            const Variable v = monomial[i].variable;
            if (v.block < 0) continue;
            if (v.block == 0 && v.theta != delta) continue;
            Monomial changed = lowered(monomial, i);
            if (v.block > 0) multiply(changed, {derived(v, delta), 1});
            add_term(result, changed, coefficient * monomial[i].exponent);
        }
    }
    return result;
}

/// Variables that the point leaves out stay as they are.
inline Polynomial substitute(const Polynomial& p, const Point& point) {
    Polynomial result;
    for (const auto& [monomial, coefficient] : p) {
        Monomial rest;
        Integer value = coefficient;
        for (const Power& power : monomial) {
            if (point.contains(power.variable)) {
                value *= Integer(pow(point.at(power.variable), power.exponent));
            } else {
                rest.push_back(power);
            }
        }
        add_term(result, rest, value);
    }
    return result;
}

inline std::set<Variable> variables(const Polynomial& p) {
    std::set<Variable> found;
    for (const auto& term : p) {
        for (const Power& power : term.first) found.insert(power.variable);
    }
    return found;
}

/// Whether p has no unknown, and so is an element of k.
inline bool in_field(const Polynomial& p) {
    return p.empty() || p.rbegin()->first.empty() || p.rbegin()->first.front().variable.block <= 0;
}

/// How a block compares derivatives. With one derivation all are the same.
struct BlockOrder {
    std::string_view name = "grlexA";
    bool is_graded = true;    ///< if not, the level is not compared
    bool names_first = true;  ///< before the operators
    bool is_reverse = false;  ///< less of the last derivation is higher, and not more of the first
    friend auto operator<=>(const BlockOrder&, const BlockOrder&) = default;
};
inline constexpr std::array<BlockOrder, 5> block_orders{{{"grlexA", true, true, false},
                                                         {"grlexB", true, false, false},
                                                         {"degrevlexA", true, true, true},
                                                         {"degrevlexB", true, false, true},
                                                         {"lex", false, false, false}}};

/// An order of the derivatives, which need not be the header's. Only leaders and coherence depend on it.
struct Ranking {
    struct Position {
        int block;
        int extra_shift;  ///< the shift of the name here, less its shift in the header
        int symbol;
        BlockOrder order;
        friend auto operator<=>(const Position&, const Position&) = default;
    };
    using Key = std::tuple<int, std::int64_t, int, std::array<int, 8>, int, std::uint32_t>;

    std::size_t derivations;
    std::vector<Position> positions{};  ///< of the names, in the order of their declaration
    friend auto operator<=>(const Ranking&, const Ranking&) = default;

    /// The leader with its degree.
    [[nodiscard]] Power rank(const Polynomial& p) const {
        require(!in_field(p), "an equation has no unknown, and so no leader");
        Power top = p.rbegin()->first.front();
        for (const auto& term : p) {
            for (const Power& power : term.first) {
                if (power != top && sort_key(top) < sort_key(power)) top = power;
            }
        }
        return top;
    }

    [[nodiscard]] Key sort_key(const Power& power) const {
        const auto& [block, extra_shift, symbol, order] = positions.at(-power.variable.symbol);
        const auto& times = power.variable.theta.times;
        std::array<int, 8> compared{};  // the level stands in for one derivation
        for (std::size_t i = 0; i < derivations - (order.is_graded ? 1 : 0); ++i) {
            compared.at(i) = order.is_reverse ? -times.at(derivations - 1 - i) : times.at(i);
        }
        const std::int64_t level = order.is_graded ? std::int64_t{extra_shift} + power.variable.level : 0;
        return {block, level, order.names_first ? symbol : 0, compared, symbol, power.exponent};
    }
};

inline Polynomial initial(const Polynomial& p, const Ranking& ranking) {
    const Power top = ranking.rank(p);
    Polynomial result;
    for (const auto& [monomial, coefficient] : p) {
        Monomial rest = monomial;
        if (std::erase(rest, top) > 0) add_term(result, rest, coefficient);
    }
    return result;
}

inline Polynomial partial(const Polynomial& p, Variable v) {
    Polynomial result;
    for (const auto& [monomial, coefficient] : p) {
        for (std::size_t i = 0; i < monomial.size(); ++i) {
            if (monomial[i].variable != v) continue;
            add_term(result, lowered(monomial, i), coefficient * monomial[i].exponent);
        }
    }
    return result;
}

inline Polynomial separant(const Polynomial& p, const Ranking& ranking) { return partial(p, ranking.rank(p).variable); }

}  // namespace rgbound_verify
