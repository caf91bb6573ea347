package io.influence.demo.edgelist;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into lines: gzip, encoding and invisible marks are dealt with here and nowhere else. */
final class TextFile {
    // UTF-32LE's mark begins with UTF-16LE's, so it is tried first.
    private static final List<ByteOrderMark> MARKS =
            List.of(UTF_32LE, UTF_32BE, ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE);
    private static final byte[] GZIP = {0x1F, (byte) 0x8B};
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F\\x1A]");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08]");

    private TextFile() {}

    static List<String> lines(Path file, @Nullable Charset given) {
        byte[] bytes = bytes(file);
        if (startsWith(bytes, ZIP)) {
            throw new EdgeListException("this is a zip archive or a spreadsheet. Unpack it, or save it as CSV.");
        }
        String text = decode(bytes, charset(bytes, given));
        Matcher control = CONTROL.matcher(text);
        if (control.find()) {
            throw new EdgeListException(
                    lineAtEnd(text.substring(0, control.start())),
                    "this is not text. Give a plain or gzipped edge list, or name its encoding with -Dcharset.");
        }
        String visible = INVISIBLE.matcher(text).replaceAll("").replace('\u00A0', ' ');
        return Normalizer.normalize(visible, Normalizer.Form.NFC).lines().toList();
    }

    private static byte[] bytes(Path file) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new EdgeListException("there is no such file. Give -Dedges the path of an edge list.");
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (!startsWith(bytes, GZIP)) {
                return bytes;
            }
            try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                return unzipped.readAllBytes();
            }
        } catch (IOException e) {
            throw new EdgeListException("cannot read it (" + e + "). Check that it is readable and complete.");
        }
    }

    private static Charset charset(byte[] bytes, @Nullable Charset given) {
        for (ByteOrderMark mark : MARKS) {
            if (startsWith(bytes, mark.getBytes())) {
                return Charset.forName(mark.getCharsetName());
            }
        }
        if (given != null) {
            return given;
        }
        // Delimiters and line ends are ASCII, so unmarked UTF-16 shows itself by where its zero bytes fall.
        int[] zeros = new int[2];
        int sampled = Math.min(bytes.length, 4096);
        for (int i = 0; i < sampled; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= sampled / 8) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    private static String decode(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        boolean failed = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString();
        if (failed) {
            throw new EdgeListException(
                    lineAtEnd(decoded),
                    "this is not " + charset + " text. Name its encoding, such as -Dcharset=windows-1252.");
        }
        return decoded;
    }

    private static long lineAtEnd(String text) {
        return (text + ".").lines().count();
    }

    private static boolean startsWith(byte[] bytes, byte[] magic) {
        return Arrays.equals(bytes, 0, Math.min(bytes.length, magic.length), magic, 0, magic.length);
    }
}
