#include "read/polynomials/expansion.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "rgbound/algebra/numbers.h"
#include "rgbound/read/detail/source.h"
#include "rgbound/read/limits.h"

namespace rgbound::io {
namespace {

using Monomial = std::vector<Power>;

struct MonomialHash {
    std::size_t operator()(const Monomial& monomial) const {
        std::uint64_t hash = 0;
        for (const Power& power : monomial) {
            hash = ((hash ^ power.variable) * 0x9e3779b97f4a7c15U + power.exponent) * 0xbf58476d1ce4e5b9U;
            hash ^= hash >> 32U;
        }
        return hash;
    }
};

[[noreturn]] void refuse_terms() {
    throw TooLarge(above_limit("multiplied out, the number of terms", limits::expanded_terms));
}

[[noreturn]] void refuse_steps() {
    throw TooLarge(above_limit("the work of multiplying out", limits::expansion_steps) + " steps");
}

std::size_t checked_degree(std::size_t degree) {
    if (degree > limits::degree) throw TooLarge(above_limit("the degree", limits::degree));
    return degree;
}

double words(const Term& term) { return static_cast<double>(term.coefficient.size()); }
double weight(const Term& term) { return words(term) + static_cast<double>(term.powers.size()); }

template <class Measure>
double total(const Sum& sum, const Measure& measure) {
    double found = 0;
    for (const Term& term : sum) found += measure(term);
    return found;
}

/// Of the magnitude of a nonzero integer; from above if it is large.
double log2_of(const Polynomial& n) {
    return n.is_small() ? std::log2(std::abs(static_cast<double>(n.small_value())))
                        : 64.0 * static_cast<double>(n.size());
}

/// Terms, added up as they come.
class Accumulator {
public:
    void add(const Monomial& monomial, const Polynomial& a, const Polynomial& b) {
        Polynomial& sum = terms_[monomial];
        const Polynomial one = 1;
        sum = sum_of_products({{&sum, &one}, {&a, &b}});
        if (terms_.size() > limits::expanded_terms) refuse_terms();
    }

    Sum finish() {
        Sum sum;
        sum.reserve(terms_.size());
        while (!terms_.empty()) {
            auto node = terms_.extract(terms_.begin());
            if (!node.mapped().is_zero()) sum.push_back({std::move(node.mapped()), std::move(node.key())});
        }
        return sum;
    }

private:
    std::unordered_map<Monomial, Polynomial, MonomialHash> terms_;
};

/// How many coefficients, zeros among them, the dense form of collected terms holds.
double dense_length(const Sum& sum) {
    double length = 0;
    const Monomial none;
    const Monomial* last = &none;
    for (const Term& term : sum) {
        auto [mine, theirs] = std::mismatch(term.powers.begin(), term.powers.end(), last->begin(), last->end());
        if (mine != term.powers.end() && theirs != last->end() && mine->variable == theirs->variable) ++mine;
        for (; mine != term.powers.end(); ++mine) length += static_cast<double>(mine->exponent);
        last = &term.powers;
    }
    return length;
}

}  // namespace

void multiply_by(Monomial& monomial, const Power& power) {
    const auto place = std::partition_point(monomial.begin(), monomial.end(),
                                            [&](const Power& other) { return other.variable > power.variable; });
    if (place != monomial.end() && place->variable == power.variable) {
        place->exponent = checked_degree(place->exponent + power.exponent);
    } else {
        monomial.insert(place, power);
    }
}

Variable derived_within_limit(Variable v, Derivation j, std::size_t times, const Ring& ring) {
    const std::size_t limit = std::min(limits::order, ring.highest_order());
    if (ring.order_of(v) + times <= limit) return ring.derived(v, Operator::of(j, times));
    const std::string count = std::to_string(ring.derivation_count());
    throw TooLarge(above_limit("the order", limit) +
                   (limit < limits::order ? " for " + count + " independent variables" : ""));
}

Expansion::Expansion(std::size_t file_bytes)
    : steps_left_(static_cast<double>(limits::expansion_steps + limits::expansion_steps_per_byte * file_bytes)) {}

void Expansion::spend(double steps) {
    steps_left_ -= steps;
    if (steps_left_ < 0) refuse_steps();
}

void Expansion::collect(Sum& sum) {
    if (sum.size() < 2) return;
    spend(total(sum, words));
    const auto greater = [](const Term& a, const Term& b) { return a.powers > b.powers; };
    // A long sum is mostly in order, or else two sums that are.
    const auto rest = std::is_sorted_until(sum.begin(), sum.end(), greater);
    if (!std::is_sorted(rest, sum.end(), greater)) std::stable_sort(rest, sum.end(), greater);
    std::inplace_merge(sum.begin(), rest, sum.end(), greater);
    std::size_t last = 0;
    for (std::size_t i = 1; i < sum.size(); ++i) {
        if (sum[i].powers == sum[last].powers) {
            spend(words(sum[last]) / 8);
            sum[last].coefficient = sum[last].coefficient + sum[i].coefficient;
        } else if (++last != i) {
            sum[last] = std::move(sum[i]);
        }
    }
    sum.resize(last + 1);
    std::erase_if(sum, [](const Term& term) { return term.coefficient.is_zero(); });
}

void Expansion::scale(Sum& sum, const Term& factor) {
    if (factor.coefficient.is_one() && factor.powers.empty()) return;
    spend(static_cast<double>(sum.size()) * weight(factor) + total(sum, words) * std::min(words(factor), 64.0) / 8);
    for (Term& term : sum) {
        if (!factor.coefficient.is_one()) term.coefficient = term.coefficient * factor.coefficient;
        for (const Power& power : factor.powers) multiply_by(term.powers, power);
    }
}

Sum Expansion::multiply(Sum a, Sum b) {
    if (a.size() < b.size()) std::swap(a, b);
    collect(b);
    if (b.empty()) return b;
    if (b.size() == 1) {
        scale(a, b[0]);
        return a;
    }
    collect(a);
    return multiply_sums(a, b);
}

Sum Expansion::multiply_sums(const Sum& a, const Sum& b) {
    spend(static_cast<double>(b.size()) * total(a, weight) + static_cast<double>(a.size()) * total(b, weight) +
          total(a, words) * total(b, words) / 64);
    Accumulator product;
    Monomial monomial;
    for (const Term& left : a) {
        for (const Term& right : b) {
            monomial = left.powers;
            for (const Power& power : right.powers) multiply_by(monomial, power);
            product.add(monomial, left.coefficient, right.coefficient);
        }
    }
    return product.finish();
}

/// Refuses a power of a sum before any of the work is done, from upper bounds on the terms of each lower power.
void Expansion::admit_power(const Sum& base, std::size_t exponent) const {
    std::map<Variable, std::size_t> degrees;
    for (const Term& term : base) {
        for (const auto& [v, degree] : term.powers) degrees[v] = std::max(degrees[v], degree);
    }
    std::size_t total_degree = 0;
    for (const Term& term : base) {
        std::size_t sum = 0;
        for (const Power& power : term.powers) sum += power.exponent;
        total_degree = std::max(total_degree, sum);
    }
    for (const auto& entry : degrees) checked_degree(entry.second * exponent);
    const auto count = static_cast<double>(base.size());
    double choices = count;
    double steps = 0;
    for (std::size_t k = 2; k <= exponent; ++k) {
        choices *= (count + static_cast<double>(k) - 1) / static_cast<double>(k);
        double box = 1;
        double simplex = 1;
        double dimension = 0;
        for (const auto& entry : degrees) {
            box *= static_cast<double>(entry.second * k + 1);
            ++dimension;
            simplex *= (static_cast<double>(total_degree * k) + dimension) / dimension;
        }
        const double terms = std::min({choices, box, simplex});
        if (terms > static_cast<double>(limits::expanded_terms)) refuse_terms();
        if (k < exponent) steps += terms * count * (3 + static_cast<double>(k) / 100);
        if (steps > steps_left_) refuse_steps();
    }
}

Sum Expansion::power(Sum base, std::size_t exponent) {
    collect(base);
    if (exponent == 0) return {{1, {}}};
    if (base.empty() || exponent == 1) return base;
    if (base.size() == 1) {
        Term& term = base[0];
        for (Power& power : term.powers) power.exponent = checked_degree(power.exponent * exponent);
        const double bits = log2_of(term.coefficient) * static_cast<double>(exponent);
        if (bits * std::log10(2.0) > static_cast<double>(limits::digits)) {
            throw TooLarge(above_limit("the size of this number", limits::digits) + " digits");
        }
        spend(bits / 8);
        if (!term.coefficient.is_one()) term.coefficient = pow(term.coefficient, exponent);
        return base;
    }
    admit_power(base, exponent);
    Sum result = base;
    for (std::size_t k = 1; k < exponent; ++k) result = multiply_sums(result, base);
    return result;
}

Sum Expansion::differentiate(const Sum& sum, Derivation j, const Ring& ring) {
    Accumulator derivative;
    Monomial monomial;
    for (const Term& term : sum) {
        spend((20 + weight(term)) * static_cast<double>(term.powers.size()));
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            const auto [v, exponent] = term.powers[i];
            if (v < Ring::first_derivative && v != ring.independent(j)) continue;
            monomial = term.powers;
            if (--monomial[i].exponent == 0) monomial.erase(monomial.begin() + static_cast<std::ptrdiff_t>(i));
            if (v >= Ring::first_derivative) multiply_by(monomial, {derived_within_limit(v, j, 1, ring), 1});
            derivative.add(monomial, term.coefficient, static_cast<std::int64_t>(exponent));
        }
    }
    return derivative.finish();
}

Polynomial Expansion::polynomial(Sum sum) {
    collect(sum);
    spend(dense_length(sum) / 2);
    return from_terms(std::move(sum));
}

}  // namespace rgbound::io
