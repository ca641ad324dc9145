#include "judge/solution/tower.h"

#include <numeric>

#include "rgbound/algebra/detail/small_primes.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/remainder.h"

namespace rgbound::solution {
namespace {

std::int64_t as_degree(const Polynomial& n) {
    constexpr std::int64_t highest = 10'000;
    if (!n.is_small() || std::abs(n.small_value()) > highest) throw Undecided("a multiple in an exponent is too large");
    return n.small_value();
}

/// The factors of p up to sign, with its small primes.
std::vector<Factor> factors_and_primes(const Polynomial& p, Context& context) {
    Factorization found = p.is_integer() ? Factorization{p, p} : factor(p, context);
    for (const Polynomial& prime : small_prime_factors(found.unit)) found.factors.push_back({prime});
    return found.factors;
}

Polynomial monomial_of(const Term& term) { return from_terms({{1, term.powers}}); }

}  // namespace

Polynomial Tower::add(Generator generator) {
    generators_.push_back(std::move(generator));
    return Polynomial::variable(Ring::first_derivative + generators_.size() - 1);
}

const Tower::Generator* Tower::generator_of(const Polynomial& p) const {
    if (p.is_integer() || p != Polynomial::variable(p.main_variable())) return nullptr;
    return &generators_[p.main_variable() - Ring::first_derivative];
}

Ball Tower::value(const Polynomial& p) const {
    if (p.is_integer()) return ball_of(p);
    return io::polynomial_value(p, [&](Variable v) { return generators_[v - Ring::first_derivative].value; });
}

Formula Tower::formula(const Polynomial& p) const {
    return formula_of(p, [&](Variable v) { return generators_[v - Ring::first_derivative].meaning; });
}

bool Tower::is_exponential(const Polynomial& p) const {
    const Generator* generator = generator_of(p);
    return generator != nullptr && generator->exponent && branching_parts({generator->meaning}).empty();
}

/// The equations of the roots are monic, so remainders keep values.
Fraction Tower::reduced(const Fraction& f) {
    const auto remainder = [&](const Polynomial& p) { return algebraic_remainder(p, roots_, context_).remainder(); };
    return lowest_terms({remainder(f.numerator), remainder(f.denominator)}, context_.budget);
}

Fraction Tower::raised(const Fraction& f, std::int64_t n) {
    if (n < 0) return raised({f.denominator, f.numerator}, -n);
    if (n <= 1) return n == 0 ? Fraction{1} : reduced(f);
    const Fraction half = raised(f, n / 2);
    return n % 2 == 0 ? times(half, half) : times(times(half, half), f);
}

Fraction Tower::fraction(const Formula& f) {
    if (const auto found = known_.find(f); found != known_.end()) return found->second;
    if (!at_.value(f).has_value()) throw Undecided("a formula has no value");
    return known_.emplace(f, computed(f)).first->second;
}

Fraction Tower::computed(const Formula& f) {
    using Kind = Formula::Kind;
    if (f->kind == Kind::number) return f->number;
    if (f->kind == Kind::variable) {
        if (!variables_.contains(f->variable)) variables_.emplace(f->variable, add({f, at_.value(f)}));
        return {variables_.at(f->variable)};
    }
    if (f->kind == Kind::log) return logarithm_of(f);
    if (f->kind == Kind::exp) return exponential_of(f->operands[0]);
    const Fraction first = fraction(f->operands[0]);
    if (f->kind == Kind::power) return raised(first, f->degree);
    const Fraction second = fraction(f->operands[1]);
    return f->kind == Kind::sum ? plus(first, second) : times(first, second);
}

/// log(±∏ p^e) = Σ e·log p + k·log(−1) for a whole number k, which a ball tells.
Fraction Tower::logarithm_of(const Formula& f) {
    const Fraction u = fraction(f->operands[0]);
    Fraction sum;
    for (const int sign : {1, -1}) {
        for (const auto& [p, e] : factors_and_primes(sign > 0 ? u.numerator : u.denominator, context_))
            sum = plus(sum, times({sign * static_cast<std::int64_t>(e)}, logarithm_of_factor(p)));
    }
    const Ball turns = (at_.value(f) - value(sum)) / logarithm(ball_of(-1));
    const std::int64_t k = std::llround(turns.approximation().real());
    if (!(turns - ball_of(k)).is_below(-1)) throw Undecided("the branch of a logarithm cannot be told");
    return k == 0 ? sum : plus(sum, times({k}, logarithm_of_factor(-1)));
}

/// Any one of its logarithms.
Fraction Tower::logarithm_of_factor(const Polynomial& p) {
    if (const Generator* generator = generator_of(p); generator != nullptr && generator->exponent)
        return *generator->exponent;
    if (!logarithms_.contains(p)) logarithms_.emplace(p, add({logarithm(formula(p)), logarithm(value(p)), {}, p}));
    return {logarithms_.at(p)};
}

/// Division with remainder writes u as a rational combination of monomials, and of monomials over its denominator.
Fraction Tower::exponential_of(const Formula& u) {
    if (u->kind == Formula::Kind::sum) {
        const Fraction first = exponential_of(u->operands[0]);
        return times(first, exponential_of(u->operands[1]));
    }
    auto [rest, denominator] = without_square_roots_below(fraction(u));
    Polynomial scale = integer_content(denominator);
    denominator = divide_exactly(denominator, scale);
    const Term divisor = terms(denominator).front();
    Fraction result{1};
    while (!rest.is_zero()) {
        context_.budget.spend(rest.size());
        const Term term = terms(rest).front();
        const std::optional<Polynomial> quotient = try_divide(monomial_of(term), monomial_of(divisor));
        if (quotient) {
            scale = scale * divisor.coefficient;
            rest = rest * divisor.coefficient - term.coefficient * *quotient * denominator;
        } else {
            rest = rest - from_terms({term});
        }
        const Fraction m = quotient ? Fraction{*quotient} : reduced({monomial_of(term), denominator});
        result = times(result, exponential_of_term(reduced({term.coefficient, scale}), m));
    }
    return result;
}

/// So that t/sqrt(2) and sqrt(2)·t are seen to be multiples of one monomial.
Fraction Tower::without_square_roots_below(Fraction f) {
    for (auto root = roots_.rbegin(); root != roots_.rend(); ++root) {
        const Polynomials c = coefficients_in(f.denominator, root->main_variable());
        if (root->degree() != 2 || c.size() != 2) continue;
        const Polynomial conjugate = polynomial_in(root->main_variable(), {c[0], -c[1]});
        if (value(conjugate).excludes_zero()) f = times(f, {conjugate, conjugate});
    }
    return f;
}

/// exp(coefficient·m). A new denominator brings in a root of the generator that m had so far.
Fraction Tower::exponential_of_term(const Fraction& coefficient, const Fraction& m) {
    const std::int64_t q = as_degree(coefficient.denominator);
    const std::pair key{m.numerator, m.denominator};
    if (!exponentials_.contains(key)) {
        const Generator* generator = m.denominator.is_one() ? generator_of(m.numerator) : nullptr;
        const bool is_logarithm = generator != nullptr && generator->argument;
        exponentials_.emplace(
            key, is_logarithm ? Exponential{*generator->argument, 1} : Exponential{add_exponential(m, q), q});
    }
    Exponential& known = exponentials_.at(key);
    if (const std::int64_t finer = as_degree(std::lcm(known.denominator, q)); finer != known.denominator) {
        const Polynomial root = add_exponential(m, finer);
        roots_.push_back(pow(root, finer / known.denominator) - known.value);
        known = {root, finer};
    }
    return raised({known.value}, as_degree(coefficient.numerator * (known.denominator / q)));
}

Polynomial Tower::add_exponential(const Fraction& m, std::int64_t denominator) {
    const Fraction u{m.numerator, m.denominator * denominator};
    return add({exponential(formula(u.numerator) / formula(u.denominator)), function_value("exp", value(u)), u});
}

/// Euclid's algorithm keeps the set triangular, with elements that vanish and initials that do not. An equation that
/// is alone is irreducible, so its factors that do not vanish at the point came from those initials.
void Tower::insert_equation(Polynomial p, bool is_alone, Chain& set) {
    while (!(p = algebraic_remainder(p, set, context_).remainder()).is_integer()) {
        Polynomials factors;
        for (const Factor& f : factor(p, context_).factors) {
            if (!is_alone || !value(f.base).excludes_zero()) factors.push_back(f.base);
        }
        p = product(factors);
        if (p.is_integer() || !value(p.initial()).excludes_zero()) return;
        const auto place = std::ranges::lower_bound(set, p.main_variable(), {}, &Polynomial::main_variable);
        if (place == set.end() || place->main_variable() != p.main_variable()) {
            set.insert(place, p);
            return;
        }
        std::swap(p, *place);
    }
}

/// The equations of the roots may factor, as that of sqrt(3 + 2·sqrt(2)) does. Then the point must lie on no part of
/// them where p is not zero.
bool Tower::vanishes_on_own_part(const Polynomial& p) {
    const auto misses_point = [&](const Chain& part) {
        return std::ranges::any_of(part, [&](const Polynomial& q) { return value(q).excludes_zero(); });
    };
    return std::ranges::all_of(regularize(p, roots_, context_),
                               [&](const ChainPart& part) { return part.vanishes || misses_point(part.chain); });
}

bool Tower::vanishes(const Formula& f, const Formulas& equations) {
    Polynomials numerators;
    for (const Formula& equation : equations) numerators.push_back(fraction(equation).numerator);
    const Polynomial p = fraction(f).numerator;
    if (p.is_zero()) return true;
    Chain set = roots_;
    for (const Polynomial& numerator : numerators) insert_equation(numerator, numerators.size() == 1, set);
    return algebraic_remainder(p, set, context_).remainder().is_zero() || vanishes_on_own_part(p);
}

}  // namespace rgbound::solution
