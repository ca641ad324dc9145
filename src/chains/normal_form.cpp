#include "rgbound/chains/normal_form.h"

#include "chains/high_order.h"
#include "chains/normal_form_invariants.h"
#include "chains/normalizer.h"
#include "rgbound/algebra/sets.h"

namespace rgbound {

std::vector<NormalForm> normal_forms(const WrittenFraction& f, const CharacteristicSet& C, const Ring& ring,
                                     Context& context) {
    const ArithmeticScope scope(context);
    const Override no_quotients(context.witnesses, false);
    const Polynomials denominators = concatenated(f.denominators, {f.value.denominator});
    const Sifted parts = sift(C.elements(), {{}, denominators}, ring, context);
    const auto component = [&](const Chain& T) {
        return (T == C.elements() ? C : CharacteristicSet(canonical_form(T, context), ring)).component(context);
    };
    std::vector<NormalForm> forms;
    for (const Chain& T : parts.solving) {
        NormalForm& form = forms.emplace_back(NormalForm{component(T), std::nullopt});
        const Chain& part = form.component.equations;
        const Reduction N = quick_remainder(f.value.numerator, part, ring, context).reduction;
        const Reduction D = quick_remainder(f.value.denominator, part, ring, context).reduction;
        form.value = Normalizer(part, context).quotient(N, D);
    }
    for (const Chain& T : parts.degenerate) forms.push_back({component(T), std::nullopt});
    for (const NormalForm& form : forms) check_normal_form(f.value, denominators, form, ring, context);
    return forms;
}

}  // namespace rgbound
