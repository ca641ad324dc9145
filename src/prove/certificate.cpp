// The proofs of `decompose` and `member`.
#include "rgbound/prove/certificate.h"

#include <sstream>
#include <tuple>

#include "prove/conversion.h"
#include "prove/disjoint.h"
#include "rgbound/chains/primes.h"
#include "rgbound/differential/text.h"

namespace rgbound {
namespace certificate {
namespace {

void write_result(const Result& result, IdealProofs& proofs, const System& system, const std::string& options,
                  const Context& run) {
    result.write(proofs.lines(), run, "decompose" + options, [&] { return to_text(system); });
}

/// The proof is written as the algorithm runs. With a candidate, that is one more inequation of the system.
Decomposition prove_during_run(System system, const std::optional<Polynomial>& candidate,
                               const DecomposeOptions& options, Context& run, std::ostream& out) {
    Context own = context_for_proof(run);
    Members header = header_for(system, options.form == Form::disjoint ? 2 : 1);
    if (candidate) header.emplace_back("member", io::json_string(to_text(*candidate, system.ring)));
    IdealProofs proofs({out, system.ring, header}, own);
    const std::string form = " --route direct --form " + std::string(form_name(options.form));
    if (options.form == Form::disjoint) {
        const auto [found, result] = prove_disjoint(proofs, system, run);
        write_result(result, proofs, system, form, run);
        return found;
    }
    if (candidate) system.inequations.push_back(*candidate);
    Decomposition found = proofs.decompose(system, options, run);
    if (options.form == Form::characteristic) {
        for (const Component& chain : conditions_of(found)) proofs.is_characteristic(chain);
    }
    Result result(found);
    if (candidate) result.more.emplace_back("member", found.components.empty() ? "true" : "false");
    write_result(result, proofs, system, form, run);
    return found;
}

/// Proves that the characteristic sets that a route has found have the ideal of the system.
void prove_route(IdealProofs& proofs, const System& system, const DecomposeOptions& options,
                 const RoutedDecomposition& found) {
    const std::vector<Component> chains = conditions_of(found.decomposition);
    if (found.through) {
        cover_by_route(proofs, system, options, found);
        for (const Component& chain : chains) proofs.lies_in(chain, input_of(system), system.ring);
    } else if (conditions_of(proofs.decompose(system, options, proofs.context())) != chains) {
        proofs.lines().note_gap("a second run gives the same components");
    }
}

/// Covers the chains by the goals, and the goals by the chains. The goals are the primes of the chains, less those that
/// lie in others.
void prove_primes(IdealProofs& proofs, const std::vector<Component>& chains, const std::vector<Component>& goals) {
    std::vector<Component> all;
    for (const Component& chain : chains) {
        std::vector<Component> primes;
        for (const Chain& P : prime_parts(chain.equations, proofs.context())) primes.push_back(proofs.chain(P));
        proofs.split(chain, primes);
        for (const Component& prime : primes) {
            if (std::ranges::count(goals, prime) > 0) proofs.lies_in(prime, chain, proofs.ring());
            all.push_back(prime);
        }
    }
    proofs.cover_by_goals(all, goals);
}

/// Proves the answer that comes from these characteristic sets. The route that gave them is run again, with an observer
/// that writes the proof. `steps` were spent before they were sought.
RoutedDecomposition prove_found(const System& system, DecomposeOptions options, const RoutedDecomposition& found,
                                std::uint64_t steps, Context& run, std::ostream& out) {
    Context own = context_for_proof(run);
    own.budget.steps = steps;
    const Form form = std::exchange(options.form, Form::characteristic);
    const std::string command =
        std::string(found.through ? " --route convert" : " --route direct") + " --form " + std::string(form_name(form));
    const auto input = [&] { return command_comment("decompose" + command, run) + to_text(system); };
    const Decomposition answer = reproducibly(input, [&] {
        return form == Form::prime ? prime_decomposition(found.decomposition, run) : found.decomposition;
    });

    const bool has_two_rankings = found.through && *found.through != system.ring.declarations().ranking;
    IdealProofs proofs({out, system.ring, header_for(system, has_two_rankings ? 2 : 1)}, own);
    prove_route(proofs, system, options, found);
    if (answer.components != found.decomposition.components)
        prove_primes(proofs, conditions_of(found.decomposition), conditions_of(answer));
    for (const Component& chain : conditions_of(answer)) proofs.is_characteristic(chain);
    write_result(Result(answer), proofs, system, command, run);
    return {answer, found.through};
}

/// Finds the answer first. The quicker route may have by far the longer proof, so where both are allowed, that proof
/// races with the other route and its proof.
RoutedDecomposition prove_after_run(const System& system, const DecomposeOptions& options, const RouteOptions& route,
                                    Context& run, std::ostream& out) {
    DecomposeOptions unsplit = options;
    unsplit.form = Form::characteristic;
    const std::uint64_t steps = run.budget.steps;
    const auto counts = std::tuple(steps, run.checks, run.events);
    const RoutedDecomposition found = decompose_by_route(system, unsplit, route, run);
    if (route.route != Route::automatic || !may_choose_ranking(system.ring, unsplit, run))
        return prove_found(system, options, found, steps, run, out);

    std::optional<std::pair<RoutedDecomposition, std::string>> proved;
    const auto prove = [&](const RoutedDecomposition& sets, Context& own) {
        std::ostringstream text;
        text.exceptions(std::ios::badbit);  // or running out of memory would cut it short
        RoutedDecomposition answer = prove_found(system, options, sets, steps, own, text);
        constexpr std::uint64_t steps_to_write_and_check_a_byte = 10;
        charge_penalty_steps(steps_to_write_and_check_a_byte * text.view().size(), own);
        proved.emplace(std::move(answer), std::move(text).str());
        return true;
    };
    const auto by_other_route = [&](Context& own) {
        std::tie(own.budget.steps, own.checks, own.events) = counts;
        const RouteOptions other{found.through ? Route::direct : Route::convert, route.head_start};
        return prove(decompose_by_route(system, unsplit, other, own), own);
    };
    race({{[&](Context& own) { return prove(found, own); }}, {by_other_route, 2}}, run, route.head_start);
    out << proved.value().second;
    return std::move(proved.value().first);
}

}  // namespace
}  // namespace certificate

RoutedDecomposition decompose_with_certificate(const System& system, const DecomposeOptions& options,
                                               const RouteOptions& route, Context& context, std::ostream& certificate) {
    const ArithmeticScope scope(context);
    const bool is_direct =
        route.route == Route::direct || (route.route == Route::automatic && !is_canonical(options.form));
    if (is_direct && options.form != Form::prime)
        return {certificate::prove_during_run(system, std::nullopt, options, context, certificate)};
    expect(is_canonical(options.form), "a conversion gives only characteristic sets");
    return certificate::prove_after_run(system, options, route, context, certificate);
}

Decomposition decompose_with_certificate(const System& system, const DecomposeOptions& options, Context& context,
                                         std::ostream& certificate) {
    return decompose_with_certificate(system, options, {Route::direct}, context, certificate).decomposition;
}

bool is_member_with_certificate(const Polynomial& p, const System& system, const DecomposeOptions& options,
                                Context& context, std::ostream& certificate) {
    const ArithmeticScope scope(context);
    DecomposeOptions regular = options;
    regular.form = Form::regular;
    return certificate::prove_during_run(system, p, regular, context, certificate).components.empty();
}

}  // namespace rgbound
