#include "read/polynomials/evaluate.h"

#include <algorithm>

#include "rgbound/algebra/numbers.h"
#include "rgbound/read/limits.h"
#include "rgbound/text/detail/decimal.h"
#include "rgbound/text/detail/join.h"

namespace rgbound::io {
namespace {

Sum constant(Polynomial integer) { return integer.is_zero() ? Sum{} : Sum{{std::move(integer), {}}}; }
Polynomial integer(std::string_view digits) {
    const std::string text(digits);
    return text.size() < 18 ? Polynomial(std::stoll(text)) : integer_from_digits(text);
}
Polynomial quotient(const Polynomial& a, const Polynomial& b) { return integer_quotient(a, b).value_or(0); }

/// Where the n-th `*` from `at` on stands that is no part of a `**`, counted from 1.
std::size_t times_sign(std::string_view text, std::size_t at, std::size_t n) {
    for (;; at += text[at + 1] == '*' ? 2 : 1) {
        at = text.find('*', at);
        if (text[at + 1] != '*' && --n == 0) return at;
    }
}

/// Appends each divisor that is not yet among the inequations.
void add_divisors(Polynomials& inequations, const Polynomials& divisors) {
    if (divisors.empty()) return;
    std::unordered_set<Polynomial, PolynomialHash> known(inequations.begin(), inequations.end());
    for (const Polynomial& divisor : divisors) {
        if (known.insert(divisor).second) inequations.push_back(divisor);
    }
}

}  // namespace

Evaluator::Evaluator(const Source& source, const Tree& tree, Ring ring)
    : source_(source), tree_(tree), ring_(std::move(ring)), expansion_(source.text().size()) {}

Evaluator::Evaluator(const Source& source, const ParsedFile& file, Ring ring)
    : Evaluator(source, file.tree, std::move(ring)) {
    repeated_ = file.repeated.get();
    meanings_ = file.repeated_factors;
    factors_.resize(meanings_.size());
}

FactoredFraction Evaluator::whole(const Formula& formula, Polynomials& divisors) {
    FactoredFraction f = fraction(formula.expression, divisors);
    if (formula.summands.empty()) return f;
    Sum more = repeated_terms(formula.summands);
    stack_.push_back(std::move(f));
    stack_.push_back({std::move(more)});
    add(2);
    return lowest_terms(pop());
}

const Term& Evaluator::factor(RepeatedTerms::Factor number) {
    std::optional<Term>& value = factors_[number];
    if (value) return *value;
    Polynomials divisors;
    const FactoredFraction f = fraction(meanings_[number].value(), divisors);
    expect(f.numerator.size() < 2 && f.scale.is_one() && f.factors.empty(), "a repeated factor must be a single term");
    return value.emplace(f.numerator.empty() ? Term{0, {}} : f.numerator.front());
}

Sum Evaluator::repeated_terms(const std::vector<Summands>& all) {
    Sum sum;
    for (const auto& [run, negated] : all) {
        for (const RepeatedTerms::Term& written : std::span(repeated_->terms).subspan(run.begin, run.end - run.begin)) {
            Term term{written.negative == negated ? 1 : -1, {}};
            if (written.digits > 0)
                term.coefficient = term.coefficient * integer(source_.text().substr(written.offset, written.digits));
            term.powers.reserve(written.end - written.begin);
            for (std::size_t i = written.begin; i < written.end; ++i) {
                const Term& next = factor(repeated_->factors[i]);
                if (!next.coefficient.is_one()) term.coefficient = term.coefficient * next.coefficient;
                if (term.coefficient.is_zero()) continue;
                try {
                    for (const Power& power : next.powers) multiply_by(term.powers, power);
                } catch (const TooLarge& error) {
                    const std::size_t signs = i - written.begin + (written.digits > 0 ? 1 : 0);
                    source_.fail(times_sign(source_.text(), written.offset, signs), error.what());
                }
            }
            if (!term.coefficient.is_zero()) sum.push_back(std::move(term));
        }
    }
    return sum;
}

FactoredFraction Evaluator::fraction(Expression expression, Polynomials& divisors) {
    Expression current = expression;
    try {
        tree_.walk(expression, [&](Expression e) { apply(current = e, divisors); });
        return lowest_terms(pop());
    } catch (const TooLarge& error) {
        source_.fail(tree_[current].written, error.what());
    }
}

Polynomial Evaluator::numerator(const Formula& formula, Polynomials& divisors) {
    try {
        return polynomial(whole(formula, divisors).numerator);
    } catch (const TooLarge& error) {
        source_.fail(formula.written, error.what());
    }
}

Quotient Evaluator::claim(const Formula& formula) {
    Quotient quotient;
    Polynomials divisors;
    quotient.cleared = quotient.numerator = numerator(formula, divisors);
    add_divisors(quotient.denominators, divisors);
    if (divisors.empty()) return quotient;
    quotient.place = source_.place(source_.offset(formula.written));
    try {
        Sum cleared = terms(quotient.numerator);
        for (const Polynomial& divisor : quotient.denominators) cleared = times_power(std::move(cleared), divisor, 1);
        quotient.cleared = polynomial(lowest_terms({std::move(cleared)}).numerator);
    } catch (const TooLarge& error) {
        source_.fail(formula.written, error.what());
    }
    return quotient;
}

WrittenFraction Evaluator::value(const Formula& formula) {
    try {
        Polynomials divisors;
        FactoredFraction f = whole(formula, divisors);
        Sum denominator = constant(f.scale);
        for (const auto& [factor, exponent] : f.factors)
            denominator = times_power(std::move(denominator), factor, exponent);
        WrittenFraction written{
            {polynomial(std::move(f.numerator)), polynomial(lowest_terms({std::move(denominator)}).numerator)}};
        add_divisors(written.denominators, divisors);
        return written;
    } catch (const TooLarge& error) {
        source_.fail(formula.written, error.what());
    }
}

FactoredFraction Evaluator::pop() {
    FactoredFraction top = std::move(stack_.back());
    stack_.pop_back();
    return top;
}

void Evaluator::apply(Expression expression, Polynomials& divisors) {
    const Node node = tree_[expression];
    switch (node.operation) {
        case Operation::number:
            return stack_.push_back(number(std::string(node.text)));
        case Operation::name:
            if (const auto v = ring_.find_variable(node.text)) return stack_.push_back({{{1, {{*v, 1}}}}});
            source_.fail(node.written, in_quotes(node.text) + " is not declared");
        case Operation::negate:
            stack_.back().numerator = expansion_.multiply(std::move(stack_.back().numerator), constant(-1));
            return;
        case Operation::add:
            return add(tree_.operands(expression).size());
        case Operation::multiply:
            return multiply_top(pop());
        case Operation::divide:
            return multiply_top(invert(pop(), node.written, divisors));
        case Operation::power:
            return raise(node.written, divisors);
        case Operation::differentiate:
            return differentiate(stack_.back(), derivation_in(node, ring_, source_), node.order);
        case Operation::applied:
        case Operation::function:
            source_.fail(node.written, in_quotes(node.written) + " is not polynomial");
    }
}

FactoredFraction Evaluator::number(std::string digits) {
    const auto [significant, exponent] = decimal_of(std::move(digits));
    Sum value = constant(integer(significant));
    if (exponent == 0) return {std::move(value)};
    Sum shift = expansion_.power(constant(10), std::abs(exponent));
    if (exponent > 0) return {expansion_.multiply(std::move(value), std::move(shift))};
    return lowest_terms({std::move(value), shift[0].coefficient});
}

Polynomial Evaluator::gcd(const Polynomial& a, const Polynomial& b) {
    const auto shorter = static_cast<double>(std::min(a.size(), b.size()));
    expansion_.spend(static_cast<double>(a.size() + b.size()) * std::min(shorter, 256.0) / 8);
    return integer_gcd(a, b);
}

/// Collects the numerator, and cancels integers.
FactoredFraction Evaluator::lowest_terms(FactoredFraction f) {
    expansion_.collect(f.numerator);
    Polynomial common = f.scale;
    for (auto term = f.numerator.begin(); term != f.numerator.end() && !common.is_one(); ++term) {
        common = gcd(common, term->coefficient);
    }
    if (common.is_one()) return f;
    for (Term& term : f.numerator) term.coefficient = quotient(term.coefficient, common);
    f.scale = quotient(f.scale, common);
    return f;
}

Polynomial Evaluator::polynomial(Sum sum) {
    for (const Term& term : sum) {
        for (const Power& power : term.powers) {
            if (power.variable >= Ring::first_derivative) derivatives_.insert(power.variable);
        }
    }
    if (derivatives_.size() > limits::derivatives) {
        throw TooLarge(above_limit("the number of distinct derivatives", limits::derivatives));
    }
    return expansion_.polynomial(std::move(sum));
}

Sum Evaluator::times_power(Sum sum, const Polynomial& factor, std::size_t exponent) {
    expansion_.spend(exponent == 0 ? 1 : static_cast<double>(factor.size()));
    if (exponent == 0) return sum;
    return expansion_.multiply(std::move(sum), expansion_.power(terms(factor), exponent));
}

void Evaluator::add(std::size_t count) {
    const std::span<FactoredFraction> summands = std::span(stack_).last(count);
    FactoredFraction total;
    for (const FactoredFraction& f : summands) {
        if (!f.scale.is_one()) total.scale = total.scale * quotient(f.scale, gcd(total.scale, f.scale));
        for (const auto& [factor, exponent] : f.factors)
            total.factors[factor] = std::max(total.factors[factor], exponent);
    }
    for (FactoredFraction& f : summands) {
        Sum sum = std::move(f.numerator);
        if (f.scale != total.scale) sum = expansion_.multiply(std::move(sum), constant(quotient(total.scale, f.scale)));
        for (const auto& [factor, exponent] : total.factors) {
            const auto own = f.factors.find(factor);
            sum = times_power(std::move(sum), factor, exponent - (own == f.factors.end() ? 0 : own->second));
        }
        expansion_.spend(static_cast<double>(sum.size()));
        std::move(sum.begin(), sum.end(), std::back_inserter(total.numerator));
    }
    stack_.resize(stack_.size() - count);
    stack_.push_back(std::move(total));
}

void Evaluator::multiply_top(FactoredFraction right) {
    FactoredFraction& left = stack_.back();
    left.numerator = expansion_.multiply(std::move(left.numerator), std::move(right.numerator));
    if (!right.scale.is_one())
        left.scale = expansion_.multiply(constant(left.scale), constant(right.scale))[0].coefficient;
    for (const auto& [factor, exponent] : right.factors) left.factors[factor] += exponent;
}

FactoredFraction Evaluator::invert(FactoredFraction f, std::string_view written, Polynomials& divisors) {
    Sum& divisor = f.numerator;
    expansion_.collect(divisor);
    if (divisor.empty()) source_.fail(written, "division by zero");
    Polynomial content = 0;
    for (const Term& term : divisor) content = gcd(content, term.coefficient);
    const int sign = leading_sign(divisor[0].coefficient);
    for (Term& term : divisor) term.coefficient = quotient(term.coefficient, content * sign);

    FactoredFraction inverse{constant(f.scale * sign), content};
    for (const auto& [factor, exponent] : f.factors) {
        inverse.numerator = times_power(std::move(inverse.numerator), factor, exponent);
    }
    if (divisor.size() > 1) {
        inverse.factors[polynomial(std::move(divisor))] = 1;
    } else {
        for (const auto& [v, exponent] : divisor[0].powers) inverse.factors[polynomial({{1, {{v, 1}}}})] = exponent;
    }
    for (const auto& entry : inverse.factors) {
        (in_field(entry.first) ? field_divisors_ : divisors).push_back(entry.first);
    }
    return inverse;
}

void Evaluator::raise(std::string_view written, Polynomials& divisors) {
    const FactoredFraction exponent = lowest_terms(pop());
    const Sum& top = exponent.numerator;
    expect(top.empty() || (exponent.factors.empty() && top[0].powers.empty() && exponent.scale.is_one()),
           "an exponent that is not whole was not rewritten");
    const Polynomial value = top.empty() ? 0 : top[0].coefficient;
    // Above this every base but 0 and ±1 passes a limit, and for those only the parity counts.
    constexpr std::int64_t huge = 1'000'000'000;
    const bool is_huge = !value.is_small() || std::abs(value.small_value()) > huge;
    const std::size_t size = is_huge ? huge + integer_residue(value, 2) : std::abs(value.small_value());

    FactoredFraction base = leading_sign(value) < 0 ? invert(pop(), written, divisors) : pop();
    base.numerator = expansion_.power(std::move(base.numerator), size);
    if (!base.scale.is_one()) base.scale = expansion_.power(constant(base.scale), size)[0].coefficient;
    for (auto& entry : base.factors) {
        entry.second *= size;
        if (entry.second > limits::degree) throw TooLarge(above_limit("the degree", limits::degree));
    }
    if (size == 0) base.factors.clear();
    stack_.push_back(std::move(base));
}

void Evaluator::differentiate(FactoredFraction& f, Derivation j, std::size_t order) {
    Sum& sum = f.numerator;
    const bool is_linear_term = f.factors.empty() && sum.size() == 1 && sum[0].powers.size() == 1 &&
                                sum[0].powers[0].exponent == 1 && sum[0].powers[0].variable >= Ring::first_derivative;
    if (!is_linear_term) {
        for (std::size_t i = 0; i < order && !sum.empty(); ++i) differentiate_once(f, j);
        return;
    }
    Variable& v = sum[0].powers[0].variable;
    v = derived_within_limit(v, j, order, ring_);
}

/// (N/∏ q^e)' = (N'·∏ q − N·Σ e·q'·∏ other q) / ∏ q^(e+1), built up one q at a time.
void Evaluator::differentiate_once(FactoredFraction& f, Derivation j) {
    Sum derivative = expansion_.differentiate(f.numerator, j, ring_);
    for (auto& [factor, exponent] : f.factors) {
        Sum inner = expansion_.differentiate(terms(factor), j, ring_);
        if (inner.empty()) continue;
        inner = expansion_.multiply(std::move(inner), constant(-static_cast<std::int64_t>(exponent++)));
        inner = expansion_.multiply(std::move(inner), f.numerator);
        derivative = times_power(std::move(derivative), factor, 1);
        std::move(inner.begin(), inner.end(), std::back_inserter(derivative));
        f.numerator = times_power(std::move(f.numerator), factor, 1);
    }
    f.numerator = std::move(derivative);
}

Derivation derivation_in(const Node& node, const Ring& ring, const Source& source) {
    if (ring.is_ordinary()) return 0;
    if (const auto j = ring.derivation_of(ring.find_variable(node.text).value_or(no_variable))) return *j;
    const std::vector<std::string>& all = ring.declarations().derivations;
    const std::string fault = node.text.empty() ? "this derivative does not name its variable"
                                                : in_quotes(node.text) + " is no independent variable";
    source.fail(node.written, fault + ": differentiate by one of " + join(all, ", "));
}

Document evaluate(const Source& source, const ParsedFile& file) {
    Document document{.system = {Ring(file.declarations)},
                      .remarks = file.remarks,
                      .keep = file.keep,
                      .definitions = file.definitions,
                      .possible_constants = file.possible_constants,
                      .task = file.task,
                      .inherits_ranking = file.inherits_ranking,
                      .solutions = file.solutions,
                      .structure = file.structure,
                      .identifiability = file.identifiability};
    // The input comes last, after the components.
    std::vector<Component> parts(file.components.value_or(0) + 1);
    std::vector<Polynomials> divisors(parts.size());
    Polynomials field_divisors;
    Evaluator evaluator(source, file, document.system.ring);
    for (const Formula& formula : file.formulas) {
        if (formula.role == Role::numerator) {
            document.implies.push_back(evaluator.numerator(formula, divisors.emplace_back()));
            continue;
        }
        if (formula.role == Role::expression || formula.role == Role::normal_form) {
            TaskLines& lines = document.task.value();
            (formula.role == Role::expression ? lines.expression : lines.normal_form) = evaluator.value(formula);
            continue;
        }
        if (formula.role == Role::implies || formula.role == Role::does_not_imply) {
            const bool implied = formula.role == Role::implies;
            Polynomials& claims = implied ? document.implies : document.does_not_imply;
            Quotients& quotients = implied ? document.implied_quotients : document.not_implied_quotients;
            const Quotient claim = evaluator.claim(formula);
            if (!claim.denominators.empty()) quotients[claims.size()] = claim;
            claims.push_back(claim.cleared);
            continue;
        }
        if (!document.has_input && formula.role == Role::input) {
            document.has_input = true;
            document.input_place = source.place(source.offset(formula.written));
        }
        const std::size_t part = formula.role == Role::input ? parts.size() - 1 : formula.component;
        evaluator.take_field_divisors();  // those of claims do not count
        (formula.nonzero ? parts[part].inequations : parts[part].equations)
            .push_back(evaluator.numerator(formula, divisors[part]));
        if (formula.role == Role::input)
            std::ranges::copy(evaluator.take_field_divisors(), std::back_inserter(field_divisors));
    }
    for (std::size_t part = 0; part < parts.size(); ++part) add_divisors(parts[part].inequations, divisors[part]);
    document.system.equations = std::move(parts.back().equations);
    document.system.inequations = std::move(parts.back().inequations);
    document.start = file.start;
    document.field_divisors = std::move(field_divisors);
    parts.pop_back();
    if (file.components) document.components = std::move(parts);
    return document;
}

}  // namespace rgbound::io
