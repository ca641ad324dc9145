#include "convert/interpolated.h"

#include <algorithm>

#include "convert/images/grid.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/fraction.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/images.h"
#include "rgbound/chains/primes.h"
#include "rgbound/convert/detail/step_limit.h"
#include "rgbound/convert/detail/steps.h"
#include "rgbound/differential/remainder.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

/// Polynomials in the leaders of a canonical chain, as fractions with reduced numerators and no leader below the line.
class NormalForms {
public:
    NormalForms(const Chain& B, Context& context) : B_(B), context_(context) {
        for (const Polynomial& b : B) factors_ = set_union(std::move(factors_), bases(factor(b.initial(), context)));
    }

    /// Only the monomials in the leaders are reduced. Their coefficients, which are long, are multiplied once.
    Fraction of(const Polynomial& p) {
        std::vector<std::pair<Polynomial, Fraction>> summands;
        add_summands(p, 1, summands);
        Polynomial common = 1;
        for (const auto& [c, f] : summands) common = common * divide_exactly(f.denominator, gcd(common, f.denominator));
        Polynomials scaled;
        for (const auto& [c, f] : summands)
            scaled.push_back(context_.budget.product(f.numerator, divide_exactly(common, f.denominator)));
        std::vector<Product> products;
        for (const auto& [c, f] : summands) {
            context_.budget.spend_on_product(c, scaled[products.size()]);
            products.push_back({&c, &scaled[products.size()]});
        }
        return {sum_of_products(products), common};
    }

private:
    void add_summands(const Polynomial& p, const Polynomial& monomial,
                      std::vector<std::pair<Polynomial, Fraction>>& summands) {
        if (p.is_zero()) return;
        if (p.main_variable() < B_.front().main_variable()) return summands.push_back({p, of_monomial(monomial)});
        for (std::size_t e = 0; e <= p.degree(); ++e)
            add_summands(p.coefficients()[e], monomial * Polynomial::variable(p.main_variable(), e), summands);
    }

    /// A power of a linear leader is long. It comes from the power before it, by the short forms of that leader's
    /// products with reduced monomials.
    const Fraction& of_monomial(const Polynomial& monomial) {
        if (const auto known = known_.find(monomial); known != known_.end()) return known->second;
        const Polynomial v = Polynomial::variable(monomial.main_variable());
        const Fraction& rest = of_monomial(divide_exactly(monomial, v));
        Fraction f;
        if (monomial.degree() > 1 && degree_in(rest.numerator, v.main_variable()) == 0) {
            f = of(rest.numerator * v);
        } else {
            const Reduction reduction = algebraic_remainder(rest.numerator * v, B_, context_);
            f = {reduction.remainder(), product(multipliers(reduction))};
        }
        return known_[monomial] = cancelled({f.numerator, f.denominator * rest.denominator});
    }

    /// First the common term, and then by trial with the factors of the initials, which make up every denominator.
    Fraction cancelled(Fraction f) {
        const Polynomial term = gcd(gcd(from_terms({terms(f.denominator).front()}), f.denominator), f.numerator);
        f = {divide_exactly(f.numerator, term), divide_exactly(f.denominator, term)};
        for (const Polynomial& h : factors_) {
            while (const std::optional<Polynomial> below =
                       h.term_count() > 1 ? try_divide(f.denominator, h) : std::nullopt) {
                std::optional<Polynomial> above = try_divide(f.numerator, h);
                if (!above) break;
                f = {std::move(*above), *below};
            }
        }
        return f;
    }

    const Chain& B_;
    Context& context_;
    Polynomials factors_;
    std::map<Polynomial, Fraction> known_{{1, {1}}};
};

Chain as_chain_in(const Ring& to, const Polynomials& elements, const Ring& from) {
    Chain T;
    for (const Polynomial& p : transfer(elements, from, to)) insert(T, leading_sign(p) < 0 ? -p : p);
    return T;
}

std::vector<Variable> leaders_in(const Ring& to, const RankedSet& B) {
    std::vector<Variable> found;
    for (const Variable u : leaders(B.elements)) found.push_back(transfer_variable(u, B.ring, to));
    std::ranges::sort(found);
    return found;
}

constexpr double steps_before_images = 20'000;

/// The exact way has a 64th of the bound on interpolation. In more than four variables results are sparser, which only
/// the exact way gains by, so its share rises to the whole.
double exact_share(const implicit::ChainImages& images) {
    const std::size_t variables = std::clamp<std::size_t>(images.variable_count(), 4, 7);
    return images.most_steps() / static_cast<double>(1U << (2 * (7 - variables)));
}

/// What `exactly` returns, if that takes at most a share of the steps of interpolation. Otherwise the chain that the
/// images of B suggest for the ranking `to`, if it passes the proof.
std::optional<Chain> exactly_or_from_images(const RankedSet& B, const Ring& to, ConversionMethod method,
                                            const std::function<Chain()>& exactly,
                                            const std::function<bool(const Chain&)>& is_proved, Context& context) {
    const auto has_only_leaders = [&](const Polynomial& b) {
        return variables(b).front() >= B.elements[0].main_variable();
    };
    if (std::ranges::all_of(B.elements, has_only_leaders)) return exactly();
    std::vector<Variable> wanted;
    for (const Variable u : leaders_in(to, B)) wanted.push_back(transfer_variable(u, to, B.ring));
    Chain T;
    const auto is_done_exactly = [&](double steps) {
        return method == ConversionMethod::automatic &&
               fits(static_cast<std::uint64_t>(std::min(steps, 1e18)), context.budget, [&] { T = exactly(); });
    };
    try {
        if (is_done_exactly(steps_before_images)) return T;
        const implicit::ChainImages images(B.elements, wanted, context.budget);
        if (is_done_exactly(exact_share(images))) return T;
        T = as_chain_in(to, images.suggestion(), B.ring);
    } catch (const implicit::Degenerate&) {
        return std::nullopt;
    }
    for (const Polynomial& p : T) context.budget.admit(p);
    context.count("interpolated chain");
    if (!is_proved(T)) return std::nullopt;
    return T;
}

}  // namespace

// Over k(non-leaders), two chains with the same leaders and degree define algebras of one dimension. If the elements of
// the first vanish on the second, and its initials are units there, it maps onto the second, and so they are equal.
bool is_canonical_form_of(const Polynomials& T, const Polynomials& D, Context& context) {
    const auto is_unit = [&](const Polynomial& d) { return is_provably_regular(d.initial(), T); };
    return std::ranges::equal(T, D, {}, rank, rank) && has_canonical_shape(T) && std::ranges::all_of(D, is_unit) &&
           std::ranges::all_of(D, [&](const Polynomial& d) { return lies_in(d, T, context); });
}

bool is_reordering_of(const Polynomials& T, const Ring& to, const RankedSet& B, Context& context) {
    if (leaders(T) != leaders_in(to, B) || degree_of(T) != degree_of(B.elements)) return false;
    if (!is_autoreduced(T, to) || !has_canonical_shape(T)) return false;
    const Override no_quotients(context.witnesses, false);
    NormalForms forms(B.elements, context);
    return std::ranges::all_of(
        T, [&](const Polynomial& p) { return forms.of(transfer(p, to, B.ring)).numerator.is_zero(); });
}

std::optional<RankedSet> canonical_if_prime(const RankedSet& D, ConversionMethod method, Context& context) {
    const Polynomials& elements = D.elements;
    if (degree_of(elements).is_one()) return RankedSet{as_chain_in(D.ring, elements, D.ring), D.ring};
    for (auto d = elements.begin(); d != elements.end(); ++d) {
        if (!is_provably_regular(d->initial(), Chain(elements.begin(), d))) return std::nullopt;
    }
    std::optional<Chain> B = exactly_or_from_images(
        D, D.ring, method, [&] { return canonical_elements(elements, leaders(elements), context); },
        [&](const Chain& T) { return is_canonical_form_of(T, elements, context); }, context);
    if (!B || !is_field_at_a_point(*B, context)) return std::nullopt;
    return RankedSet{std::move(*B), D.ring};
}

std::optional<Chain> with_leaders_reordered(const RankedSet& B, const Ring& to, ConversionMethod method,
                                            Context& context) {
    // A set that keeps its leaders stays canonical, as a linear one does.
    const auto keeps_leader = [&](const Polynomial& b) {
        const Variable u = transfer_variable(b.main_variable(), B.ring, to);
        return std::ranges::all_of(variables(b), [&](Variable v) { return transfer_variable(v, B.ring, to) <= u; });
    };
    if (std::ranges::all_of(B.elements, keeps_leader)) return as_chain_in(to, B.elements, B.ring);
    const auto by_euclid = [&] {
        const Chain D = reorder(B.elements, new_order_of(B.elements, B.ring, to), context).at(0);
        return canonical_elements(D, leaders(D), context);
    };
    std::optional<Chain> T = exactly_or_from_images(
        B, to, method, by_euclid, [&](const Chain& found) { return is_reordering_of(found, to, B, context); }, context);
    return T && leaders(*T) == leaders_in(to, B) ? T : std::nullopt;
}

}  // namespace rgbound
