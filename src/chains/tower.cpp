// Regularity, proved in a finite algebra.
//
// Give the non-leaders values modulo a prime. If the initials of the chain stay units, the image is a free algebra of
// the same degree as the chain's, and norms commute with taking images. So a polynomial whose image is a unit has a
// norm other than zero, and is no zero divisor.
#include <algorithm>

#include "rgbound/algebra/division.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/images.h"

namespace rgbound {
namespace {

class Tower {
public:
    explicit Tower(const Chain& T) : chain_(T) {}

    bool is_unit(const Polynomial& p) {
        const Polynomial image = image_of(p);
        return initials_are_units_ && is_unit_image(image);
    }

private:
    static Polynomial constant(Residue value) { return static_cast<std::int64_t>(value); }

    [[nodiscard]] Polynomial modulo_prime(const Polynomial& p) const {
        if (p.is_integer()) return constant(field_.of(p));
        return map_coefficients(p, [this](const Polynomial& c) { return modulo_prime(c); });
    }

    Polynomial image_of(const Polynomial& p) {
        if (p.is_integer()) return constant(field_.of(p));
        const Polynomial x = image_of(p.main_variable());
        if (!x.is_integer()) return map_coefficients(p, [this](const Polynomial& c) { return image_of(c); });
        Polynomial sum = image_of(p.initial());
        for (std::size_t i = p.degree(); i-- > 0;) {
            const Polynomial c = image_of(p.coefficients()[i]);
            sum = sum.is_small() && c.is_small()
                      ? constant(static_cast<Residue>(sum.small_value() * x.small_value() + c.small_value()) % field_.p)
                      : modulo_prime(sum * x + c);
        }
        return sum;
    }

    /// A value for a non-leader, or for a leader that the chain determines; otherwise the variable itself.
    Polynomial image_of(Variable v) {
        for (const auto& [variable, image] : images_) {
            if (variable == v) return image;
        }
        const auto element = std::ranges::find(chain_, v, &Polynomial::main_variable);
        const Polynomial image = element == chain_.end() ? constant(field_.arbitrary(v, 0)) : adjoin(*element);
        return images_.emplace_back(v, image).second;
    }

    Polynomial adjoin(const Polynomial& element) {
        const Variable v = element.main_variable();
        const Polynomial image = map_coefficients(element, [this](const Polynomial& c) { return image_of(c); });
        if (image.main_variable() != v || image.degree() != element.degree() || !is_unit_image(image.initial())) {
            initials_are_units_ = false;
            return 0;
        }
        const auto c = image.coefficients();
        if (image.degree() == 1 && c[0].is_integer() && c[1].is_integer()) {
            return constant(field_.multiply(field_.negate(field_.of(c[0])), field_.invert(field_.of(c[1]))));
        }
        const Polynomial lowered = reduced(image);
        relations_.insert(std::ranges::upper_bound(relations_, lowered), lowered);
        return Polynomial::variable(v);
    }

    Polynomial remainder(const Polynomial& a, const Polynomial& b) {
        return modulo_prime(pseudo_divide(a, b, scratch_).remainder);
    }

    Polynomial reduced(Polynomial p) {
        for (auto relation = relations_.rbegin(); relation != relations_.rend(); ++relation) {
            if (degree_in(p, relation->main_variable()) >= relation->degree()) p = remainder(p, *relation);
        }
        return p;
    }

    /// Euclid's algorithm, one variable after another. Each remainder is a multiple of p in the algebra.
    bool is_unit_image(const Polynomial& p) {
        Polynomial b = reduced(p);
        while (!b.is_integer()) {
            const Variable v = b.main_variable();
            Polynomial a = *std::ranges::find(relations_, v, &Polynomial::main_variable);
            while (b.main_variable() == v) a = std::exchange(b, reduced(remainder(a, b)));
        }
        return !b.is_zero();
    }

    const Chain& chain_;
    PrimeField field_ = PrimeField::number(0);
    Workspace scratch_{.strategy = Strategy::paper, .witnesses = false};
    std::vector<std::pair<Variable, Polynomial>> images_;
    Polynomials relations_;
    bool initials_are_units_ = true;
};

}  // namespace

bool is_provably_regular(const Polynomial& p, const Chain& T) {
    const auto occurs = [&](const Polynomial& element) { return degree_in(p, element.main_variable()) > 0; };
    return std::ranges::none_of(T, occurs) ? !p.is_zero() : Tower(T).is_unit(p);
}

}  // namespace rgbound
