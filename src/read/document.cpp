// The reader's stages in order: bytes, parsed file, new unknowns for functions, polynomials.
#include "rgbound/read/document.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "read/dependence.h"
#include "read/elementary/definitions.h"
#include "read/elementary/rewrite.h"
#include "read/polynomials/evaluate.h"
#include "rgbound/read/detail/own_format.h"
#include "rgbound/read/limits.h"

namespace rgbound {
namespace {

/// From the tree on, all languages go the same way.
Document multiplied_out(const io::Source& source, io::ParsedFile file, bool ring_is_fixed, bool is_unrelated = false) {
    io::rewrite_functions(source, file, ring_is_fixed, is_unrelated);
    Document document = io::evaluate(source, file);
    if (is_unrelated) io::add_identities_of_one_argument(document);
    io::add_zero_derivatives(source, file, ring_is_fixed, document);
    return document;
}

/// rgbound defines only functions and powers, so another `where:` line was likely meant as an equation.
void note_definitions_meant_as_equations(Document& document) {
    for (const auto& [name, meaning] : document.definitions) {
        if (io::among(meaning.substr(0, meaning.find('(')), io::elementary_functions)) continue;
        if (name.starts_with("power_") || name.starts_with("root_")) continue;
        const std::string equation = std::string(name).append(" = ").append(meaning);
        document.remarks.push_back("a `where:` line adds no equation; to impose " + io::in_quotes(equation) +
                                   ", leave out `where:`");
    }
}

Document read_lone_claim(std::string_view text, const Ring& ring, io::Role role) {
    const io::Source source(text, "<polynomial>");
    return multiplied_out(source, io::read_lone_formula(source, ring, role), true);
}

}  // namespace

Document io::document_of(std::string_view bytes, Source source, ParsedFile (*parse)(Source&, const Ring*),
                         Language language, const Ring* defaults) {
    const std::vector<Definition> earlier = take_definitions(source, language);
    Document document = multiplied_out(source, parse(source, defaults), defaults != nullptr);
    if (!document.definitions.empty() && earlier.empty()) {
        document.with_unrelated_functions = [unread = std::string(bytes), name = source.name(), parse,
                                             own = document.system](const System& now) {
            Source again(unread, name);
            const bool is_changed =
                now.ring != own.ring || now.equations != own.equations || now.inequations != own.inequations;
            return is_changed ? Document{now} : multiplied_out(again, parse(again, nullptr), false, true);
        };
    }
    document.language = language;
    document.definitions.insert(document.definitions.begin(), earlier.begin(), earlier.end());
    note_definitions_meant_as_equations(document);
    return document;
}

Document read_dsys(std::string_view bytes, std::string_view file_name, const Ring* system) {
    return io::document_of(bytes, io::Source(bytes, file_name), io::parse_own_format, Language::dsys, system);
}

std::string source_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

// Stops just past the limit, so that an endless stream is refused too.
std::string file_contents(const std::string& path) {
    const auto refuse = [&] {
        throw InputError(source_name(path), 0, 0, "cannot read it: " + std::generic_category().message(errno));
    };
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                             close);
    std::FILE* const file = path == "-" ? stdin : opened.get();
    if (file == nullptr) refuse();
    std::string bytes;
    std::array<char, 16384> block{};
    while (bytes.size() <= limits::file_bytes && std::feof(file) == 0) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
        if (std::ferror(file) != 0) refuse();
    }
    return bytes;
}

Polynomial read_polynomial(std::string_view text, const Ring& ring) {
    return read_lone_claim(text, ring, io::Role::numerator).implies.front();
}

Quotient read_quotient(std::string_view text, const Ring& ring) {
    const Document claim = read_lone_claim(text, ring, io::Role::implies);
    if (!claim.implied_quotients.empty()) return claim.implied_quotients.at(0);
    return {.numerator = claim.implies.front(), .cleared = claim.implies.front()};
}

WrittenFraction read_fraction(std::string_view text, const Ring& ring) {
    const io::Source source(text, "<expression>");
    io::ParsedFile file = io::read_lone_formula(source, ring, io::Role::implies);
    io::rewrite_functions(source, file, true);
    return io::Evaluator(source, file.tree, ring).value(file.formulas.at(0));
}

Ranking read_ranking(std::string_view text) { return io::read_lone_ranking(io::Source(text, "<ranking>")); }

}  // namespace rgbound
