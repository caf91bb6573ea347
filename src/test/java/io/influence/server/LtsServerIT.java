package io.influence.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

class LtsServerIT extends StockServerTests {
    @Override
    ServerProcess start(Path home) throws IOException {
        return ServerProcess.start(Release.LTS, home);
    }

    @Override
    List<String> languages() {
        return List.of("CYPHER 5 ");
    }
}
