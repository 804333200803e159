package shadows;

public interface Sticky {}
