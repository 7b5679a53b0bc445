package io.flintlog.formats;

import io.flintlog.formats.text.Escaper;
import io.flintlog.spi.Fields;
import java.util.Map;
import java.util.regex.Pattern;

/** The extension keys that CEF defines. A receiver refuses an event in which one of them has a value of another type. */
final class CefDictionary {
    /** The keys that a field of the same name may fill, with the most chars that each takes. */
    private static final Map<String, Integer> TEXT_KEYS = Map.ofEntries(
            Map.entry("act", 63),
            Map.entry("app", 31),
            Map.entry("proto", 31),
            Map.entry("outcome", 63),
            Map.entry("reason", 1023),
            Map.entry("request", 1023),
            Map.entry("requestMethod", 1023),
            Map.entry("requestClientApplication", 1023),
            Map.entry("suser", 1023),
            Map.entry("duser", 1023),
            Map.entry("suid", 1023),
            Map.entry("duid", 1023),
            Map.entry("shost", 1023),
            Map.entry("dhost", 1023),
            Map.entry("fname", 1023),
            Map.entry("filePath", 1023));

    private static final Pattern DEFINED = Pattern.compile(
            "act|app|cat|cnt|end|start|in|out|msg|rt|art|at|atz|av|agt|ahost|aid|amac|dtz|type|proto|outcome|reason|field|externalId|eventId"
                    + "|rawEvent|src|dst|dvc(host|mac|pid)?|[sd](host|mac|ntdom|pid|priv|proc|pt|uid|user|lat|long)|fname|fsize"
                    + "|(c6a|cfp|cn|cs|flex(Date|Number|String)|deviceCustomDate)\\d(Label)?"
                    + "|request(ClientApplication|Context|Cookies|Method)?|customer(ExternalID|URI)|oldField"
                    + "|(old)?file(CreateTime|Hash|Id|ModificationTime|Name|Path|Permission|Size|Type)"
                    + "|(agent|device|source|destination)((Dns|Nt)Domain|ServiceName|Translated\\w+|Zone(ExternalID|URI))"
                    + "|device(Direction|ExternalId|Facility|(In|Out)boundInterface|PayloadId|ProcessName|Vendor|Product|Version|EventClassId)"
                    + "|name|severity|version|fullMessage|fullStack",
            Pattern.CASE_INSENSITIVE);

    private CefDictionary() {}

    static boolean defines(String name) {
        return DEFINED.matcher(name).matches();
    }

    /** Whether the field has the name of a CEF key and a value that the key can take. */
    static boolean accepts(Fields fields, int index) {
        String key = fields.key(index);
        Fields.Kind kind = fields.kind(index);
        if (kind == Fields.Kind.LONG) {
            return (key.equals("spt") || key.equals("dpt"))
                    && fields.asLong(index) >= 0
                    && fields.asLong(index) <= 0xFFFF;
        }
        if (kind != Fields.Kind.TEXT) {
            return false;
        }
        if (key.equals("src") || key.equals("dst")) {
            return isIpv4(fields.text(index));
        }
        Integer limit = TEXT_KEYS.get(key);
        return limit != null && fitsEscaped(fields.text(index), limit);
    }

    /** Some receivers measure a value before they unescape it. */
    private static boolean fitsEscaped(CharSequence text, int limit) {
        int length = 0;
        for (int i = 0; i < text.length() && length <= limit; i++) {
            char c = text.charAt(i);
            length += Escaper.isControl(c) ? 7 : c == '=' || c == '\\' ? 2 : 1;
        }
        return length <= limit;
    }

    private static boolean isIpv4(CharSequence text) {
        int dots = 0;
        int octet = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.' && octet >= 0) {
                dots++;
                octet = -1;
            } else if (c >= '0' && c <= '9' && octet != 0 && octet <= 25) {
                octet = Math.max(0, octet) * 10 + c - '0';
            } else {
                return false;
            }
            if (octet > 255) {
                return false;
            }
        }
        return dots == 3 && octet >= 0;
    }
}
