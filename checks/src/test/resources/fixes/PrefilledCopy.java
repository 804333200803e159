import java.io.*;
import java.net.*;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.zip.*;

public class PrefilledCopy {
    static void go(InputStream in, OutputStream out) throws IOException {
        byte[] b = new byte[8];
        b[7] = 10;
        while (in.read(b, 0, 7) != -1) {
            out.write(b);
        }
    }
    public static void main(String[] a) throws Exception {
        File f = File.createTempFile("adv", ".tmp");
        f.deleteOnExit();
        Files.writeString(f.toPath(), "one\ntwo\nthree\n");
        ByteArrayOutputStream o = new ByteArrayOutputStream();
        try (InputStream in = new FileInputStream(f)) {
            go(in, o);
        }
        System.out.println(o.size());
    }
}
