// Tells the language of a text.
#include <algorithm>
#include <cstring>

#include "rgbound/text/detail/unicode.h"
#include "translate/languages.h"

namespace rgbound::io {
namespace {

// Beside diff(y(t), t), only our own format takes dx/dt for a derivative.
Reader dsys_reader() { return {{{"/ dt", 8}, {"/ dx", 8}}, parse_own_format}; }

/// Inside a line, the first byte from `at` on that could end it or open a comment. The text ends in a zero byte.
std::size_t plain_end(std::string_view text, std::size_t at) { return at + std::strcspn(text.data() + at, "\n#(/\""); }

/// The text after a line end, without indentation and without what most languages take for a comment.
std::string without_comments(std::string_view text) {
    using Ends = std::pair<std::string_view, std::string_view>;
    constexpr std::array comments{Ends{"#=", "=#"}, Ends{"(*", "*)"}, Ends{"/*", "*/"}, Ends{R"(""")", R"(""")"},
                                  Ends{"'''", "'''"}};
    std::array<bool, comments.size()> can_close{true, true, true, true, true};
    std::string code = "\n";
    code.reserve(text.size() + 2);
    for (std::size_t at = 0; at < text.size();) {
        const bool starts_line = code.back() == '\n';
        if (const std::size_t end = starts_line ? at : plain_end(text, at); end > at) {
            code += text.substr(at, end - at);
            at = end;
            continue;
        }
        const std::string_view rest = text.substr(at);
        std::size_t length = 0;
        for (std::size_t i = 0; i < comments.size(); ++i) {
            const auto& [open, close] = comments[i];
            if (rest[0] != open[0] || !can_close[i] || !rest.starts_with(open)) continue;
            if (open[0] == '\'' && !starts_line) continue;  // a third derivative

            const std::size_t end = rest.find(close, open.size());
            can_close[i] = end != std::string_view::npos;
            if (can_close[i]) length = end + close.size();
        }
        if (length == 0 && (rest[0] == '#' || (starts_line && (rest[0] == '%' || rest.starts_with("//"))))) {
            length = std::min(rest.find('\n'), rest.size());
        }
        if (length == 0 && (rest[0] != ' ' || !starts_line)) code += rest[0];
        at += std::max<std::size_t>(length, 1);
    }
    return code + "\n";
}

bool has_own_header(std::string_view code) {
    constexpr Words keywords =
        "ranking constants constant parameters parameter independent independentvariable independentvariables keep "
        "component implies "
        "doesnotimply where solution";
    bool in_string = false;
    for (std::size_t at = 0, end = 0; (end = code.find_first_of(":;,\n", at)) != std::string_view::npos; at = end + 1) {
        // After a quote, the rest of the line can be a string.
        const std::string_view piece = code.substr(at, end - at);
        const bool is_quoted = in_string;
        in_string =
            code[end] != '\n' && (in_string || piece.find('"') != Words::npos || piece.find("('") != Words::npos);
        if (is_quoted || piece.size() > 40) continue;
        std::string word = lower_case(piece);
        std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '.'; });
        if (word.starts_with("component")) std::erase_if(word, is_digit);
        if (code[end] == ':' ? code[end + 1] != '=' && code[end + 1] != ':' && among(word, keywords)
                             : word == "inconsistent")
            return true;
    }
    return false;
}

/// The notes of an SBML model are prose, which may look like anything.
bool is_xml(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
    return text.starts_with("<?xml") || text.starts_with("<!") || text.starts_with("<sbml");
}

bool is_word_byte(char c) { return (c & 0x80) != 0 || continues_name(c); }

bool matches(std::string_view code, std::size_t at, std::string_view pattern) {
    if (pattern.front() != '_' && is_word_byte(pattern.front()) && is_word_byte(code[at - 1])) return false;
    if (const std::size_t gap = pattern.find('\t'); gap != std::string_view::npos) {
        if (!matches(code, at, pattern.substr(0, gap))) return false;
        while (code[++at] != '\n') {
            if (matches(code, at, pattern.substr(gap + 1))) return true;
        }
        return false;
    }
    for (const char c : pattern) {
        const std::size_t before = at;
        if (c == ' ') {
            while (at < code.size() && code[at] == ' ') ++at;
            if (at == before && at < code.size() && is_word_byte(code[at - 1]) && is_word_byte(code[at])) return false;
        } else if (c == '?') {
            while (at < code.size() && is_word_byte(code[at])) ++at;
            if (at == before) return false;
        } else if (at == code.size() || code[at++] != c) {
            return false;
        }
    }
    return !is_word_byte(pattern.back()) || at == code.size() || !is_word_byte(code[at]);
}

int weight_of_signs(std::string_view code, const std::vector<Sign>& signs) {
    int total = 0;
    for (const Sign& sign : signs) {
        const std::string_view start = sign.pattern.substr(0, sign.pattern.find_first_of(" ?\t"));
        std::size_t at = code.find(start);
        while (at != std::string_view::npos && !matches(code, at, sign.pattern)) at = code.find(start, at + 1);
        if (at != std::string_view::npos) total += sign.weight;
    }
    return total;
}

}  // namespace

Reader reader_of(Language language) {
    // In the order of the enumerators.
    constexpr std::array<Reader (*)(), all_languages.size()> readers{
        dsys_reader,  maple_reader, sympy_reader,    mathematica_reader, julia_reader,
        latex_reader, xpp_reader,   modelica_reader, reduce_reader,      sbml_reader};
    return readers.at(static_cast<std::size_t>(language))();
}

Choice choose_language(const Source& source) {
    if (is_json(source.text())) return {Language::dsys};
    if (is_xml(source.text())) return {Language::sbml};
    const std::string code = without_comments(source.text());
    if (has_own_header(code)) return {Language::dsys};
    if (const std::size_t dot = source.name().rfind('.'); dot != std::string::npos) {
        if (const auto language = language_of_extension(source.name().substr(dot + 1))) return {*language};
    }
    const std::string folded = lower_case(code);
    Language best = Language::dsys;
    int most = 0;
    for (const Language language : all_languages) {
        const Reader reader = reader_of(language);
        const int total = weight_of_signs(reader.signs_ignore_case ? folded : code, reader.signs);
        if (total > most) best = language;
        most = std::max(most, total);
    }
    return {best, best != Language::dsys && most < decisive_weight};
}

}  // namespace rgbound::io
