#include <algorithm>

#include "convert/invariants.h"
#include "rgbound/convert/algebraic.h"
#include "rgbound/differential/rank.h"

namespace rgbound {
namespace {

/// Sifts the primes of T by those of U, whose variables `into_T` renames.
Sifted sift_by(const Chain& T, const Chain& U, const Reordering& into_T, Context& context) {
    return sift(T, into_T(U), into_T(initials_and_separants(U)),
                [&](const Polynomial& p, const Chain& part) { return regularize(p, part, context); });
}

}  // namespace

// A prime that holds the elements of a chain, and none of its initials and separants, contains its ideal.
bool is_intersection(const Chain& A, const std::vector<Chain>& parts, const Reordering& order, Context& context) {
    const Reordering back = order.inverse();
    std::vector<Chain> uncovered{A};
    for (const Chain& part : parts) {
        const Sifted inside = sift_by(part, A, order, context);
        if (!inside.failing.empty() || !inside.degenerate.empty()) return false;
        for (const Chain& chain : std::exchange(uncovered, {})) {
            Sifted sifted = sift_by(chain, part, back, context);
            std::ranges::move(sifted.degenerate, std::back_inserter(uncovered));
            for (Sifted::Failure& failure : sifted.failing) uncovered.push_back(std::move(failure.chain));
        }
    }
    return uncovered.empty();
}

std::vector<Bicharacteristic> bicharacteristic_decomposition(const Chain& C, const Reordering& order,
                                                             Context& context) {
    Reordering s_to_t = order;
    bool s_is_source = true;
    std::vector<Chain> pending{C};
    std::vector<Bicharacteristic> T;
    while (!pending.empty()) {
        for (const Chain& J : std::exchange(pending, {})) {
            const std::vector<Chain> D = reorder(J, s_to_t, context);
            check_bicharacteristic_step(J, D, s_to_t, context);
            // The members of D share no prime, so one of them is J only if it is alone.
            if (D.size() == 1) {
                T.push_back(s_is_source ? Bicharacteristic{J, D.front()} : Bicharacteristic{D.front(), J});
            } else {
                context.count("bicharacteristic split");
                pending.insert(pending.end(), D.begin(), D.end());
            }
        }
        s_to_t = s_to_t.inverse();
        s_is_source = !s_is_source;
    }
    check_bicharacteristic_result(C, T, context);
    return T;
}

}  // namespace rgbound
