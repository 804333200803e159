package shadows;

public interface Objects {}
