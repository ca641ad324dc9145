#include "rgbound/solve/eliminate.h"

#include <array>

#include "rgbound/convert/detail/kept.h"
#include "rgbound/convert/detail/steps.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/text.h"
#include "rgbound/solve/detail/forget.h"
#include "rgbound/solve/detail/step_weights.h"
#include "rgbound/solve/routes.h"
#include "solve/models/invariants.h"
#include "solve/models/relations.h"

namespace rgbound {
namespace {

/// The unknowns in one block, above the parameters.
Ring orderly_above_parameters(const Ring& kept) {
    std::vector<RankedName> functions;
    for (Unknown y = 0; y < kept.unknown_count(); ++y) {
        if (!kept.is_parameter(y)) functions.push_back({kept.name(y)});
    }
    return with_ranking(kept, functions.empty() ? Ranking() : Ranking{functions});
}

Ring ring_of_result(const Ring& ring, const std::vector<std::string>& keep, const EliminateOptions& options) {
    Ring kept = kept_ring(ring, keep);
    if (options.any_ranking) return orderly_above_parameters(kept);
    if (!options.ranking) return kept;
    Ranking ranking = *options.ranking;
    for (auto& block : ranking) {
        std::erase_if(block,
                      [&](const RankedName& y) { return ring.find_unknown(y.name) && !kept.find_unknown(y.name); });
    }
    std::erase_if(ranking, [](const auto& block) { return block.empty(); });
    return with_ranking(kept, ranking);
}

/// The ways for a system that has a solved form.
class PrimeElimination {
public:
    PrimeElimination(const System& system, const SolvedForm& solved, Ring kept, const EliminateOptions& options)
        : system_(system),
          solved_(solved),
          kept_(std::move(kept)),
          options_(options),
          model_(models::as_model(solved, kept_)) {}

    EliminationByWay run(Context& context) {
        const bool may_choose = options_.way == EliminationWay::automatic && context.simplifies();
        if (!model_ && options_.way == EliminationWay::substitution)
            model_ = models::as_constrained_model(solved_, kept_, context.budget);
        if (may_choose && model_) {
            by_quickest(context);
        } else if (may_choose) {
            const auto other = [&](Context& own) {
                model_ = models::as_constrained_model(solved_, kept_, own.budget);
                return model_ ? by_model(EliminationWay::substitution, own) : by_keeping_inputs(own);
            };
            race({{[&](Context& own) { return by_conversion_in_race(own); }}, {other}}, context);
        } else if (options_.way == EliminationWay::automatic || options_.way == EliminationWay::conversion) {
            by_conversion(context);
        } else {
            expect(model_.has_value(),
                   "this way is for models, and here the kept unknowns depend on a free function that is not kept, or "
                   "an equation is not linear in its leader, which only substitution allows");
            expect(by_model(options_.way, context), "this way leads to no answer for this model");
        }
        const auto& [ring, chain] = answer_.value();
        Decomposition relations = characteristic_decomposition({CharacteristicSet(chain, ring)}, ring, context);
        const Orders orders = max_orders({solved_.C.elements()}, solved_.ring);
        record_orders(relations, order_sum(orders), solved_.ring.unknown_count());
        return {{std::move(relations), Elimination::Method::conversion}, way_};
    }

private:
    /// The race runs without contracts. The winner is then repeated with them; a way for models repeats only `finish`.
    void by_quickest(Context& context) {
        const auto projections = [&](Context& own) {
            return by_model(EliminationWay::projections, own) || by_conversion(own);
        };
        const auto substitution = [&](Context& own) { return by_model(EliminationWay::substitution, own); };
        const auto interpolation = [&](Context& own) { return by_model(EliminationWay::interpolation, own); };
        const auto conversion = [&](Context& own) { return by_conversion_in_race(own); };
        constexpr std::uint64_t head_start = 500'000;
        {
            const Override no_contracts(context.level, ContractLevel::off);
            race({{projections}, {substitution}, {interpolation}, {conversion}}, context, head_start);
        }
        if (!context.checks_structure()) return;
        if (way_ == EliminationWay::conversion) {
            by_conversion(context);
        } else {
            finish(way_, projections_, seed_, context);
        }
    }

    [[nodiscard]] models::Task task(std::uint64_t seed) const {
        return {model_.value(), options_.any_ranking ? std::nullopt : std::optional(kept_), seed, options_.progress};
    }

    bool by_model(EliminationWay way, Context& context) {
        constexpr std::uint64_t attempts = 3;
        const auto find =
            std::map<EliminationWay, decltype(&models::project)>{{EliminationWay::projections, models::project},
                                                                 {EliminationWay::substitution, models::substitute},
                                                                 {EliminationWay::interpolation, models::interpolate}}
                .at(way);
        for (std::uint64_t seed = 0; seed < attempts; ++seed) {
            try {
                finish(way, find(task(seed), context), seed, context);
                return true;
            } catch (const models::Unsuited&) {
                break;
            } catch (const models::Unlucky&) {
                context.count("unlucky seed");
            }
        }
        return false;
    }

    void finish(EliminationWay way, models::Projections projections, std::uint64_t seed, Context& context) {
        const models::Relations found = models::characteristic_set(projections, task(seed), context);
        models::check_relations(found, model_.value(), context);
        answer_ = options_.any_ranking ? found
                                       : models::Relations{kept_, models::in_ranking(found, kept_, context).elements()};
        way_ = way;
        projections_ = std::move(projections);
        seed_ = seed;
    }

    bool by_conversion(Context& context) {
        const CharacteristicSet C = low_part(solved_, with_kept_lowest(system_.ring, kept_), kept_, context);
        answer_ = {kept_, C.elements()};
        way_ = EliminationWay::conversion;
        return true;
    }

    bool by_conversion_in_race(Context& context) {
        const StepWeights weights(context.budget, StepWeights::cheap_then_costly);
        return by_conversion(context);
    }

    /// With its free functions kept too, the system may be a model. Only the relations of that are then converted.
    bool by_keeping_inputs(Context& context) {
        std::vector<std::string> names = unknown_names(solved_.ring);
        for (const Polynomial& a : solved_.C.elements()) {
            const std::string& name = solved_.ring.symbol(a.main_variable());
            if (!kept_.find_unknown(name)) std::erase(names, name);
        }
        const EliminateOptions any{.any_ranking = true, .progress = options_.progress};
        PrimeElimination wider(system_, solved_, ring_of_result(system_.ring, names, any), any);
        if (!wider.model_ || !wider.by_model(EliminationWay::projections, context)) return false;
        context.count("inputs kept at first");
        const auto& [ring, chain] = wider.answer_.value();
        answer_ = {kept_, low_part({ring, {chain, ring}}, with_kept_lowest(ring, kept_), kept_, context).elements()};
        way_ = EliminationWay::conversion;
        return true;
    }

    const System& system_;
    const SolvedForm& solved_;
    Ring kept_;
    const EliminateOptions& options_;
    std::optional<models::Model> model_;
    std::optional<models::Relations> answer_;
    /// How the answer was found.
    EliminationWay way_ = EliminationWay::conversion;
    models::Projections projections_;
    std::uint64_t seed_ = 0;
};

/// The relations of each prime component, found in whichever ranking is easy. Unlike a decomposition in the elimination
/// ranking, this never expresses the other unknowns by the kept ones, which can take far more room than the relations.
Decomposition prime_by_prime(const Ring& kept, const System& system, Context& context) {
    const auto whole = [](const Decomposition& found, Context& /*own*/) { return found; };
    // Among derivatives of one order the kept ones come last, so that the equations are solved for the others.
    const Ring orderly = orderly_above_parameters(with_kept_lowest(system.ring, kept));
    const Decomposition easy =
        in_easiest_ranking(with_ranking(system, orderly.declarations().ranking), Form::characteristic, whole, context);
    const EliminateOptions automatic;
    std::vector<CharacteristicSet> sets;
    for (const Component& prime : prime_decomposition(easy, context).components) {
        const SolvedForm solved{easy.ring, {prime.equations, easy.ring}};
        EliminationByWay found = PrimeElimination(system, solved, kept, automatic).run(context);
        sets.emplace_back(std::move(found.relations.components.at(0).equations), kept);
    }
    Decomposition relations = characteristic_decomposition(std::move(sets), kept, context);
    record_orders(relations, easy.statistics.order_sum, system.ring.unknown_count());
    return relations;
}

/// Under Route::direct the automatic way is the paper's: Algorithm 6, or else RGBound in the elimination ranking.
EliminationByWay eliminate_into(const Ring& kept, const System& system, EliminateOptions options, Route route,
                                Context& context) {
    if (options.way != EliminationWay::decomposition) {
        if (const std::optional<SolvedForm> solved = find_solved_form(system, context)) {
            if (route == Route::direct) options.way = EliminationWay::conversion;
            return PrimeElimination(system, *solved, kept, options).run(context);
        }
        expect(options.way == EliminationWay::automatic, "this way needs a system that is evidently prime");
    }
    const System ranked = with_ranking(system, with_kept_lowest(system.ring, kept).declarations().ranking);
    std::optional<Decomposition> relations;
    std::vector<Way> ways{{[&](Context& own) {
        const Decomposition whole =
            decompose_by_route(ranked, default_options(ranked.ring), {route}, own).decomposition;
        relations = low_part(whole, kept, own);
        return true;
    }}};
    if (options.way == EliminationWay::automatic && route == Route::automatic && system.ring.is_ordinary() &&
        context.simplifies() && context.observers.empty()) {
        ways.push_back({[&](Context& own) {
            relations = prime_by_prime(kept, system, own);
            return true;
        }});
    }
    race(ways, context);
    return {{std::move(relations).value(), Elimination::Method::decomposition}, EliminationWay::decomposition};
}

std::string command_for(const std::vector<std::string>& keep, const EliminateOptions& options) {
    std::string command = "eliminate --way " + std::string(way_name(options.way));
    for (const std::string& name : keep) command += " --keep " + name;
    if (options.any_ranking) return command + " --ranking any";
    return options.ranking ? command + " --ranking \"" + to_text(*options.ranking) + "\"" : command;
}

EliminationByWay eliminate_constants_too(const System& system, const std::vector<std::string>& keep,
                                         EliminateOptions options, Context& context) {
    const std::vector<std::string> names = std::exchange(options.forget, {});
    for (const std::string& name : keep) {
        if (std::ranges::count(names, name) > 0)
            throw PreconditionError("'" + name + "' cannot be both kept and forgotten");
    }
    const Ring kept = ring_of_result(forgetting(system.ring, names), keep, options);
    const std::vector<System> parts = with_constants_as_unknowns(system, names, context);
    if (parts.size() == 1) return eliminate_by_way(parts.front(), keep, options, context);
    options.any_ranking = false;
    options.ranking = kept.declarations().ranking;
    std::vector<CharacteristicSet> sets;
    for (const System& part : parts) {
        for (Component& component : eliminate_by_way(part, keep, options, context).relations.components) {
            sets.emplace_back(std::move(component.equations), kept);
        }
    }
    return {{characteristic_decomposition(std::move(sets), kept, context), Elimination::Method::decomposition},
            EliminationWay::decomposition};
}

}  // namespace

std::string_view way_name(EliminationWay way) {
    constexpr std::array<std::string_view, 6> names{"auto",          "projections", "substitution",
                                                    "interpolation", "conversion",  "decomposition"};
    return names.at(static_cast<std::size_t>(way));
}

EliminationByWay eliminate_by_way(const System& system, const std::vector<std::string>& keep,
                                  const EliminateOptions& options, Context& context) {
    const ArithmeticScope scope(context);
    if (!options.forget.empty()) return eliminate_constants_too(system, keep, options, context);
    const Ring kept = ring_of_result(system.ring, keep, options);
    const auto input = [&] { return command_comment(command_for(keep, options), context) + to_text(system); };
    return reproducibly(input, [&] { return eliminate_into(kept, system, options, Route::automatic, context); });
}

Elimination eliminate(const System& system, const std::vector<std::string>& keep, Context& context) {
    const ArithmeticScope scope(context);
    return eliminate_into(kept_ring(system.ring, keep), system, {}, Route::direct, context);
}

}  // namespace rgbound
